using VslVerified.Certificates;
using static System.FormattableString;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes <c>Witness.v</c>. It holds only hints, and no mistake in it can make a false claim pass.</summary>
internal static class HintsSource
{
    public static string Of(Certificate certificate) => File(certificate.Kind, certificate.Hints, "witness");

    /// <summary>The witness for verdicts is a pair: the hints for the closed loop, and those for the verdicts.</summary>
    public static string Of(VerdictCertificate certificate) => File(certificate.Kind, certificate.Hints, "loop_hints") + $"""

        Definition verdict_hints := {Argument(certificate.Argument)}.

        Definition witness := (loop_hints, verdict_hints).

        """.ReplaceLineEndings("\n");

    private static string File(SolutionKind kind, Hints hints, string name)
    {
        IEnumerable<string> tiles = hints.Panels.Select(
            panel => Invariant($"Tile {Number(panel.End)} {panel.Order} {panel.Degree}"));
        return $"""
            (** * Hints for the checker. Nothing here is trusted. *)

            From Coq Require Import PrimFloat.
            From VslVerified Require Import Certificates.Theorems.
            Open Scope float_scope.

            {string.Concat(hints.Windows.Select(WindowDefinition))}Definition {name} := {Densities(kind, hints.Densities)}
              {List(tiles, ";\n   ")}
              {List(hints.Windows.Select((_, i) => Invariant($"window_{i}")), "; ")}
              {EvidenceSource.Of(hints.RangeCover)}.

            """.ReplaceLineEndings("\n");
    }

    private static string Densities(SolutionKind kind, IReadOnlyList<FractionRange> ranges) => kind == SolutionKind.Classical
        ? $"Witness {Number(ranges[0].Lo)} {Number(ranges[0].Hi)}"
        : $"CorridorWitness {List(ranges.Select(range => $"({Number(range.Lo)}, {Number(range.Hi)})"), "; ")}%Q";

    private static string Argument(VerdictArgument argument) => argument switch
    {
        VerdictArgument.RateCovers free =>
            $"RateCovers {Number(free.Rate)}\n  {List(free.Covers.Select(cover => Tree(cover, "Early")), ";\n   ")}",
        VerdictArgument.FactCovers facts => $"FactCovers {EvidenceSource.Of(facts.Evidence)}",
        _ => throw new ArgumentOutOfRangeException(nameof(argument)),
    };

    private static string WindowDefinition(WindowHint window, int index)
    {
        IEnumerable<string> covers = window.Covers.Select(
            ofSlack => List(ofSlack.Select(cover => Tree(cover, "Early")), ";\n    "));
        return Invariant($"""
            Definition window_{index} := Window {Float(window.Target)}
              {Floats(window.Shape)}
              {Float(window.Ratio.Lo)} {Float(window.Ratio.Hi)}
              {List(covers, ";\n   ")}
              {Tree(window.Trail, "Until")}.


            """);
    }

    /// <summary>Covers and trails have different names for a cut in time.</summary>
    private static string Tree(ProofTree tree, string cutInTime)
    {
        return tree switch
        {
            ProofTree.Clear { Probe.Order: 0 } => "Coarse",
            ProofTree.Clear clear => $"(Clear {ProbeText(clear.Probe)})",
            ProofTree.Beside beside => $"(Beside {ProbeText(beside.Probe)} {Float(beside.Gap)})",
            ProofTree.Reach reach =>
                Invariant($"(Reach {reach.Slack} {reach.Panel} {ProbeText(reach.Probe)} {Float(reach.Overshoot)})"),
            ProofTree.CutInTime cut => Cut(cutInTime, cut.At, cut.Before, cut.After),
            ProofTree.CutInSpace cut => Cut("Left", cut.At, cut.Before, cut.After),
            _ => throw new ArgumentOutOfRangeException(nameof(tree)),
        };

        string Cut(string name, double at, ProofTree before, ProofTree after) =>
            $"({name} {Float(at)} {Tree(before, cutInTime)}\n     {Tree(after, cutInTime)})";
    }

    private static string ProbeText(Probe probe) =>
        Invariant($"(Probe {probe.Order} {Float(probe.Origin)} {Floats(probe.Track)})");

    private static string Floats(IEnumerable<double> values) => List(values.Select(Float), "; ");
}
