using System.Collections.Concurrent;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>Lets any number of threads search tiles, and keeps their buffers for as long as the plan stays.</summary>
internal sealed class SearchPool
{
    readonly ConcurrentStack<TileSearch> idle = [];

    public Sighting[] Sightings(SurveyState state, TileKey tile)
    {
        var search = idle.TryPop(out var spare) && spare.Plan == state.Magnetics ? spare : new(state.Magnetics!, state.Survey.Settings);
        var sightings = search.Sightings(state, tile);
        idle.Push(search);
        return sightings;
    }
}
