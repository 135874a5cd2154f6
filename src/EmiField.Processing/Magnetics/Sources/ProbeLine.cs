using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>One line as one channel of the main map read it.</summary>
/// <param name="Channel">Its place among the pass's cleaned channels.</param>
internal sealed record ProbeLine(int Pass, int Channel, SurveyLine Line)
{
    /// <summary>The lines that have ended, in the order in which each pass walked them.</summary>
    public static List<ProbeLine> AllOf(SurveyState state) =>
    [
        .. from pass in state.Passes.Index()
           let fields = pass.Item.Soundings.Fields
           where fields is not null && pass.Item.Layout is not null
           let closed = fields.Closed
           from line in SurveyLine.Of(pass.Item.Soundings.Poses.Span[..closed])
           from field in fields.Channels.Index()
           where field.Item.Channel.IsMapped && field.Item.Channel.Sensing == state.Magnetics?.Main.Sensing
           select new ProbeLine(pass.Index, field.Index, line),
    ];
}
