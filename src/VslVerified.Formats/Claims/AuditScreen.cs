using VslVerified.Claims;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl check</c> for a person at a terminal: a summary, and then the details.</summary>
internal sealed class AuditScreen(ScreenText screen, Audit audit)
{
    private const int Indent = 13;
    private const int LabelWidth = 36;

    private readonly UnitWords units = screen.Units;

    public void Write()
    {
        WriteSummary();
        WriteClaims("Conclusions, for all t ≥ 0 and on the whole road", ClaimKind.Conclusion);
        WriteClaims("Hypotheses", ClaimKind.Hypothesis);
        screen.Line("\nConstants");
        foreach (Quantity constant in audit.Constants.Where(constant => !IsInSummary(constant)))
            screen.Entry(Label(constant), Value(constant, 7), LabelWidth);
    }

    private static bool IsInSummary(Quantity constant) => constant.Id is "c" or "settling_time" or "settling_bound";

    private void WriteSummary()
    {
        screen.Paragraph(ClaimWords.Conclusions(audit));
        screen.Paragraph(ClaimWords.Hypotheses(audit));
        foreach (string note in audit.Notes)
            screen.Paragraph(note);
        screen.Line();
        screen.Entry($"within {audit.Distance}{units.Of("rho")} of ρ* after", Value(Constant("settling_time"), 4), LabelWidth);
        screen.Entry("as guaranteed by (17), after", Value(Constant("settling_bound"), 4), LabelWidth);
        screen.Entry("guaranteed rate c", Value(Constant("c"), 4), LabelWidth);
        if (audit["u-range"].Margin is { } lowest)
            screen.Entry("lowest u", ClaimWords.Value(lowest, 4), LabelWidth);
        foreach (ControlLimit limit in AuditOutput.LimitsToShow(audit))
        {
            string value = ClaimWords.Value(new("", "", limit.Value), 6);
            screen.Entry($"limit of u, x = {limit.From} to {limit.To}{units.Of("x")}", value, LabelWidth);
        }
    }

    private void WriteClaims(string heading, ClaimKind kind)
    {
        screen.Line("\n" + heading);
        string indent = new(' ', Indent);
        string? lastGround = null;
        foreach (Claim claim in audit.Claims.Where(claim => claim.Kind == kind))
        {
            screen.Paragraph($"{claim.Id}: {claim.Statement}", $"  {AuditOutput.Name(claim.Verdict)}".PadRight(Indent));
            screen.Paragraph(claim.Ground == lastGround ? "On the same ground." : claim.Ground, indent);
            lastGround = claim.Ground;
            if (claim.Margin is { } margin)
                screen.Paragraph($"Margin: {ClaimWords.Margin(margin)}{units.Of(margin)}.", indent);
            if (claim.Witness is { } witness)
                screen.Paragraph(
                    $"Counterexample: {ClaimWords.Counterexample(witness, units.Of("t"), units.Of("x"))}.", indent);
        }
    }

    private Quantity Constant(string id) => audit.Constants.Single(constant => constant.Id == id);

    private string Label(Quantity constant) =>
        constant.Id == "observed_rate" ? constant.Meaning + units.Of("t") : constant.Meaning;

    private string Value(Quantity quantity, int digits) =>
        ClaimWords.Value(quantity, digits) + (quantity.Value.IsDefined ? units.Of(quantity) : "");
}
