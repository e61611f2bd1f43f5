using System.Xml.Linq;
using VslVerified.Formulas;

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

/// <summary>A chart with its caption.</summary>
/// <param name="Id">A fixed name, for files and links.</param>
/// <param name="Title">What is shown.</param>
/// <param name="Basis">How far to trust it.</param>
/// <param name="Caption">How to read it, or why there is no chart.</param>
/// <param name="Chart">Null if there is nothing to draw.</param>
internal sealed record Figure(string Id, string Title, Basis Basis, string Caption, Chart? Chart = null)
{
    /// <summary>The figure of the paper that has this content.</summary>
    public int? PaperFigure { get; init; }

    public XElement? Svg { get; } = Chart is null ? null : Plotter.Draw(Chart, Title);
}

/// <summary>The labels of axes, with a scenario's units.</summary>
internal sealed class Labels(ScenarioFile file)
{
    public string Time => Of("time t", "t");

    public string Position => Of("position x", "x");

    public string Density => Of("density ρ", "rho");

    public static string Control => "control u (ratio)";

    public string Of(string quantity, string key) =>
        file.Units.GetValueOrDefault(key) is { Length: > 0 } unit ? $"{quantity} ({Spelling.Printable(unit, 24)})" : quantity;
}
