using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Live;

/// <summary>Where a live survey's news goes. The calls come from its threads, and the planes are reused afterwards.</summary>
/// <param name="Located">New soundings: the state, the pass, the first reading and the end.</param>
/// <param name="Drawn">A tile with its new revision.</param>
internal sealed record LiveOutput(
    Action<SurveyState, int, int, int> Located,
    Action<Picture, TileKey, uint, TilePlanes> Drawn,
    Action<Exception> Failed);
