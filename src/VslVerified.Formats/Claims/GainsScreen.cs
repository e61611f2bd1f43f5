using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl gains</c> for a person at a terminal. Its tables show the safe end of each enclosure.</summary>
internal sealed class GainsScreen(ScreenText screen, GainAdvice advice)
{
    private const int LabelWidth = 33;

    private readonly UnitWords units = screen.Units;

    public void Write()
    {
        // All the work comes before the first line, so that no progress is shown between lines.
        GainRegions? regions = advice.Scenario.Law is FixedInletLaw ? advice.Regions() : null;
        foreach (string sentence in GainsOutput.Advice(advice))
            screen.Paragraph(sentence);
        if (advice.Recommended is { } best)
        {
            string settling = Enclosures.Outward(best.SettlingTime, 4) + units.Time;
            screen.Entry($"within {advice.Distance}{units.Of("rho")} of ρ* after", settling, LabelWidth);
            screen.Entry("guaranteed rate c", Enclosures.Outward(best.GuaranteedRate, 4) + units.Rate, LabelWidth);
            screen.Entry("lowest u", Enclosures.Outward(best.LowestControl, 4), LabelWidth);
        }

        screen.Line();
        if (regions is null)
            WriteTrials();
        else
            WriteRegions(regions);
    }

    private static string AtLeast(Interval value) => Enclosures.LowerEnd(value, 3);

    private static string AtMost(Interval value) => Enclosures.UpperEnd(value, 3);

    private void WriteTrials()
    {
        string limit = ClaimWords.Value(Quantity.Exactly("", "", advice.GainLimit), 6);
        screen.Paragraph($"Every k above 0 and below {advice.GainLimitName} = {limit} is admissible.");
        WriteTable([
            ["", "c is at least", "settled after at most", "u is at least"],
            ["k", $"({units.Rate.Trim()})", $"({units.Time.Trim()})", ""],
            .. advice.Trials.Select(trial => new[]
            {
                $"{((FreeInletLaw)trial.Law).Gain}", AtLeast(trial.GuaranteedRate), AtMost(trial.SettlingTime), AtLeast(
                    trial.LowestControl),
            })]);
    }

    private void WriteRegions(GainRegions regions)
    {
        (Interval paper, Interval barrier, GainRegion[] rows) = regions;
        screen.Paragraph(GainsOutput.AboutRegions(advice, paper, barrier));
        WriteTable([
            ["", "(31)–(34)", "barrier for", "barrier for", "this profile"],
            ["", "hold", "any profile", "this profile", "meets (19)"],
            ["σ", "for γ below", "for γ below", "for γ below", "for γ from"],
            .. rows.Select(row => new[]
            {
                $"{row.Sigma}", AtLeast(row.Paper), AtLeast(row.AnyProfile), AtLeast(row.ThisProfile), AtMost(row.StateSpace),
            })]);
    }

    private void WriteTable(string[][] rows)
    {
        foreach (string line in GainsOutput.Aligned(rows))
            screen.Line(line);
    }
}
