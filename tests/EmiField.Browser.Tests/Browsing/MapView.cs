using System.Text.Json;

namespace EmiField.Browser.Tests.Browsing;

internal readonly record struct Place(double Easting, double Northing)
{
    public double MetresFrom(Place other) => double.Hypot(Easting - other.Easting, Northing - other.Northing);
}

internal readonly record struct Colour(int Red, int Green, int Blue, int Alpha)
{
    /// <summary>Viridis is green or yellow in its upper third.</summary>
    public bool IsHigh => Alpha == 255 && Green > 175 && Blue < 130;

    /// <summary>It is purple or blue in its lower third.</summary>
    public bool IsLow => Alpha == 255 && Green < 105 && Blue > 70 && Blue < 150;
}

/// <summary>The map's canvas, by places on the ground.</summary>
internal sealed class MapView(IPage page)
{
    public ILocator Canvas => page.GetByRole(AriaRole.Img, new() { Name = "Map", Exact = true });

    /// <summary>In pixels from the canvas's corner.</summary>
    public async Task<(float X, float Y)> PointOfAsync(Place place)
    {
        var point = await page.EvaluateAsync<float[]>("([easting, northing]) => emifield.toScreen({ easting, northing })", Pair(place));
        return (point[0], point[1]);
    }

    public async Task<Place> WalkerAsync() =>
        await page.EvaluateAsync<double[]>("[emifield.walker()?.easting ?? 0, emifield.walker()?.northing ?? 0]") is [var east, var north]
            ? new(east, north)
            : default;

    public async Task<Colour> ColourAtAsync(Place place)
    {
        var pixel = await Canvas.EvaluateAsync<int[]>(
            """
            (canvas, [easting, northing]) => {
              const copy = new OffscreenCanvas(1, 1).getContext("2d");
              copy.drawImage(canvas, ...emifield.toScreen({ easting, northing }).map(Math.floor), 1, 1, 0, 0, 1, 1);
              return [...copy.getImageData(0, 0, 1, 1).data];
            }
            """,
            Pair(place));
        return new(pixel[0], pixel[1], pixel[2], pixel[3]);
    }

    /// <summary>Waits until the map has stopped gliding, and taps a place.</summary>
    public async Task TapAsync(Place place)
    {
        var (x, y) = await SteadyPointOfAsync(place);
        await Canvas.TapAsync(new() { Position = new() { X = x, Y = y } });
    }

    public Task SteadyAsync() => Screen.UntilAsync(() => page.EvaluateAsync<bool>("emifield.isSteady()"), isSteady => isSteady);

    public async Task<(float X, float Y)> SteadyPointOfAsync(Place place)
    {
        await SteadyAsync();
        return await PointOfAsync(place);
    }

    /// <summary>Drags fingers over the glass, each from one point to another.</summary>
    public async Task DragAsync(params (int X, int Y, int ToX, int ToY)[] fingers)
    {
        await using var devTools = await page.Context.NewCDPSessionAsync(page);
        foreach (var (type, share) in new[] { ("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1), ("touchEnd", 1) })
        {
            var points = fingers.Select((finger, id) =>
                new { id, x = double.Lerp(finger.X, finger.ToX, share), y = double.Lerp(finger.Y, finger.ToY, share) });

            // A finger that leaves on the move starts a fling, and Chromium swallows the tap that ends one.
            if (type == "touchEnd")
                await Task.Delay(300);
            await devTools.SendAsync(
                "Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = type == "touchEnd" ? [] : points.ToArray() });
        }
    }

    /// <summary>The layer and level of detail that are shown, and the tiles that the page holds of them.</summary>
    public async Task<(string Layer, int Level, List<HeldTile> Tiles)> TilesAsync()
    {
        var held = await page.EvaluateAsync<string>(
            """
            () => JSON.stringify({
              layer: emifield.view()?.layer ?? "",
              level: emifield.view()?.level ?? 0,
              tiles: emifield.tiles().map((tile) => ({
                ...tile,
                values: btoa(Array.from(new Uint8Array(tile.values.buffer), (byte) => String.fromCharCode(byte)).join("")),
              })),
            })
            """);
        var (layer, level, tiles) = JsonSerializer.Deserialize<Held>(held, JsonSerializerOptions.Web)!;
        return (layer, level, tiles);
    }

    static double[] Pair(Place place) => [place.Easting, place.Northing];

    sealed record Held(string Layer, int Level, List<HeldTile> Tiles);
}

/// <param name="Values">Single-precision numbers, with NaN for a blank cell.</param>
internal sealed record HeldTile(uint Epoch, uint Revision, int Column, int Row, byte[] Values);
