using System.Xml.Linq;

namespace VslVerified.Formats.Report;

/// <summary>How far a figure can be trusted. No figure is a bound.</summary>
internal enum Basis
{
    /// <summary>Drawn through the midpoints of enclosures.</summary>
    Drawn,

    /// <summary>Computed with no error bound.</summary>
    Estimated,

    /// <summary>From the finite-volume solver.</summary>
    Simulated,
}

/// <summary>The part of a report in which a figure stands.</summary>
internal enum Topic
{
    /// <summary>What a reader wants to see first.</summary>
    Main,

    /// <summary>The road with the law and without it.</summary>
    Comparison,

    /// <summary>How the law achieves what it does.</summary>
    Workings,

    /// <summary>How the solution was computed and cross-checked.</summary>
    Method,
}

/// <summary>A chart with its caption.</summary>
/// <param name="Id">A fixed name, for files and links.</param>
/// <param name="Title">What is shown.</param>
/// <param name="Basis">How far to trust it.</param>
/// <param name="Caption">How to read it, or why there is no chart.</param>
/// <param name="Chart">Null if there is nothing to draw.</param>
internal sealed record Figure(string Id, string Title, Basis Basis, string Caption, Chart? Chart = null)
{
    public Topic Topic { get; init; }

    /// <summary>The figure of the paper that has this content.</summary>
    public int? PaperFigure { get; init; }

    public XElement? Svg { get; } = Chart is null ? null : Plotter.Draw(Chart, Title);

    /// <summary>What stands in place of a chart on which no value could be drawn.</summary>
    public static Figure Blank(string id, string title) =>
        new(id, title, Basis.Drawn, "Nothing is drawn: each value is undefined, or its enclosure too wide. See 'vsl solve'.");
}
