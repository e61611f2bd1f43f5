using VslVerified.Certificates;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes <c>Witness.v</c>. It holds only data, and no mistake in it can make a false claim pass.</summary>
internal static class WitnessSource
{
    public static string Of(Witness witness)
    {
        IEnumerable<string> windows = witness.Windows.Select((window, i) => FormattableString.Invariant($"""
            Definition window_{i} := Window {Float(window.Target)}
              {Floats(window.Shape)}
              {Float(window.Low)} {Float(window.High)}
              {List(window.Covers.Select(covers => List(covers.Select(step => Node(step, "Early")), ";\n    ")), ";\n   ")}
              {Node(window.Trail, "Until")}.


            """));
        IEnumerable<string> tiles =
            witness.Tiles.Select(tile => FormattableString.Invariant($"Tile {Number(tile.End)} {tile.Order} {tile.Degree}"));
        return $"""
            (** * Hints for the checker. Nothing here is trusted. *)

            From Coq Require Import PrimFloat.
            From VslVerified Require Import Certificates.Checker.
            Open Scope float_scope.

            {string.Concat(windows)}Definition witness := Witness {Number(witness.Lowest)} {Number(witness.Highest)}
              {List(tiles, ";\n   ")}
              {List(witness.Windows.Select((_, i) => FormattableString.Invariant($"window_{i}")), "; ")}.

            """.ReplaceLineEndings("\n");
    }

    private static string Node(Step step, string cutInTime) => step switch
    {
        Step.Clear { Probe.Order: 0 } => "Coarse",
        Step.Clear clear => $"(Clear {Probe(clear.Probe)})",
        Step.Reach reach =>
            FormattableString.Invariant($"(Reach {reach.Slack} {reach.Panel} {Probe(reach.Probe)} {Float(reach.Overshoot)})"),
        Step.Cut cut => $"({(cut.InTime ? cutInTime : "Left")} {Float(cut.At)} {Node(cut.Before, cutInTime)}\n     {Node(cut.After, cutInTime)})",
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    private static string Probe(Probe probe) =>
        FormattableString.Invariant($"(Probe {probe.Order} {Float(probe.Origin)} {Floats(probe.Track)})");

    private static string Floats(IEnumerable<double> values) => List(values.Select(Float), "; ");

    private static string List(IEnumerable<string> items, string separator) => $"[{string.Join(separator, items)}]";
}
