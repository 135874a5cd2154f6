namespace EmiField.Browser.Tests.Browsing;

/// <summary>What a canvas or an image shows on the screen, WebGL included.</summary>
internal static class Picture
{
    /// <summary>
    /// The share of an element's pixels that pass a test, given as JavaScript in <c>red</c>, <c>green</c> and <c>blue</c>.
    /// </summary>
    public static async Task<double> ShareAsync(ILocator element, string test) => await element.Page.EvaluateAsync<double>(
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
        Convert.ToBase64String(await element.ScreenshotAsync()));
}
