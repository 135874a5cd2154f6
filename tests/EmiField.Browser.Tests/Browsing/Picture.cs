namespace EmiField.Browser.Tests.Browsing;

/// <summary>What a canvas or an image shows on the screen, WebGL included.</summary>
internal static class Picture
{
    /// <summary>
    /// The share of an element's pixels that pass a test, given as JavaScript in <c>red</c>, <c>green</c> and <c>blue</c>.
    /// </summary>
    public static async Task<double> ShareAsync(ILocator element, string test)
    {
        // The page may replace the element at any moment, so the picture is of its place.
        var box = await element.EvaluateAsync<float[]>(
            """
            (element) => {
              element.scrollIntoView({ block: "nearest" });
              const { x, y, width, height } = element.getBoundingClientRect();
              return [x, y, width, height];
            }
            """);
        if (box is not [var x, var y, > 0 and var width, > 0 and var height])
            return double.NaN;
        var png = await element.Page.ScreenshotAsync(new() { Clip = new() { X = x, Y = y, Width = width, Height = height } });
        return await element.Page.EvaluateAsync<double>(
            $$"""
            async (png) => {
              const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
              const copy = new OffscreenCanvas(image.width, image.height).getContext("2d");
              copy.drawImage(image, 0, 0);
              const pixels = new Uint32Array(copy.getImageData(0, 0, image.width, image.height).data.buffer);
              const passes = (red, green, blue) => {{test}};
              return pixels.filter((pixel) => passes(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255)).length / pixels.length;
            }
            """,
            Convert.ToBase64String(png));
    }
}
