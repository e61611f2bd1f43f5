using System.Collections.Immutable;
using VslVerified.Certificates;
using static System.FormattableString;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes the covers of all times under (20), for <c>Witness.v</c>.</summary>
internal static class EvidenceSource
{
    public static string Of(Evidence evidence) => $"""
        (Evidence
          {Of(evidence.Density)}
          {Of(evidence.Flow)}
          {Number(evidence.Peak)}
          {Panels(evidence.Start)}
          {Number(evidence.Descent)}
          {(evidence.UsesBarrier ? "true" : "false")}
          {Of(evidence.Margin)})
        """.ReplaceLineEndings("\n");

    public static string Of(LifetimeCover cover) => List(cover.Phases.Select(Panels), ";\n   ");

    private static string Panels(ImmutableArray<RuleCover> covers) => List(covers.Select(Tree), ";\n    ");

    private static string Tree(RuleCover cover) => cover switch
    {
        RuleCover.ClearedBy cleared => Invariant($"(ClearedBy {RuleOf(cleared)} {cleared.Order})"),
        RuleCover.SplitTime cut => $"(SplitTime {Float(cut.At)} {Tree(cut.Before)}\n     {Tree(cut.After)})",
        RuleCover.SplitRoad cut => $"(SplitRoad {Float(cut.At)} {Tree(cut.Before)}\n     {Tree(cut.After)})",
        _ => throw new ArgumentOutOfRangeException(nameof(cover)),
    };

    private static string RuleOf(RuleCover.ClearedBy cleared) => cleared.Rule switch
    {
        Rule.Directly => "Directly",
        Rule.BySecant => "BySecant",
        Rule.ByBarrier => "ByBarrier",
        Rule.MarginRises => "(AtInlet MarginRises)",
        Rule.MarginCurvesUp => "(AtInlet MarginCurvesUp)",
        _ => $"(AtInlet (ProfileRises {Number(cleared.Reach)}))",
    };
}
