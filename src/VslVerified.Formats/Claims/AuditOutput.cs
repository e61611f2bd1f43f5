using VslVerified.Claims;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl check</c>, as redirected text and as JSON.</summary>
internal static class AuditOutput
{
    private const int Indent = 25;

    public static string Name(ClaimVerdict verdict) =>
        verdict switch { ClaimVerdict.Holds => "holds", ClaimVerdict.Fails => "fails", _ => "undecided" };

    /// <summary>One sentence on the conclusions, and on the hypotheses that fail.</summary>
    public static string Summary(Audit audit)
    {
        string hypotheses = Ids(ClaimKind.Hypothesis, ClaimVerdict.Fails);
        return audit.Verdict switch
        {
            ClaimVerdict.Holds when hypotheses.Length == 0 => "Every conclusion holds for all time.",
            ClaimVerdict.Holds => $"Every conclusion holds for all time, although not every hypothesis does ({hypotheses}).",
            ClaimVerdict.Fails => $"Not every conclusion holds. Refuted: {Ids(ClaimKind.Conclusion, ClaimVerdict.Fails)}.",
            _ => $"No conclusion is refuted. Undecided: {Ids(ClaimKind.Conclusion, ClaimVerdict.Undecided)}.",
        };

        string Ids(ClaimKind kind, ClaimVerdict verdict) =>
            string.Join(
                ", ", audit.Claims.Where(claim => claim.Kind == kind && claim.Verdict == verdict).Select(claim => claim.Id));
    }

    public static string Describe(Witness witness)
    {
        string place = string.Join(", ", Coordinates(witness).Select(each => $"{each.Name} = {each.Value}"));
        return $"{witness.Quantity} is in {Enclosures.Outward(witness.Value, DigitsOf(witness))}"
            + (place.Length > 0 ? $" at {place}" : "");
    }

    /// <summary>A value of u or ρ may pass its limit by very little, so it gets all its digits.</summary>
    public static int DigitsOf(Witness witness) => witness.Quantity is "u" or "rho" ? 17 : 7;

    /// <summary>The limit of u in each section, unless all are shown to be 1.</summary>
    public static IEnumerable<ControlLimit> LimitsToShow(Audit audit) =>
        audit["eq18"].Verdict == ClaimVerdict.Holds ? [] : audit.ControlLimits;

    public static void WriteText(TextWriter output, Audit audit)
    {
        output.WriteLine(Summary(audit));
        foreach (string note in audit.Notes)
            Enclosures.Wrap(output, "", note);
        foreach (ControlLimit limit in LimitsToShow(audit))
            output.WriteLine($"From x = {limit.From} to {limit.To}, u tends to a value in {Enclosures.Outward(limit.Value, 9)}.");
        foreach (var group in audit.Claims.GroupBy(claim => claim.Kind))
        {
            output.WriteLine(
                group.Key == ClaimKind.Hypothesis ? "\nHypotheses" : "\nConclusions, for all t ≥ 0 and on the whole road");
            foreach ((Claim claim, Claim? before) in group.Zip(group.Prepend<Claim?>(null)))
            {
                Enclosures.Wrap(output, $"  {claim.Id,-12}{Name(claim.Verdict)}".PadRight(Indent), claim.Statement);
                Enclosures.Wrap(output, new(' ', Indent), claim.Ground == before?.Ground ? "On the same ground." : claim.Ground);
                if (claim.Margin is { } margin)
                    Enclosures.Wrap(
                        output, new(' ', Indent), $"Margin: {margin.Meaning} is in {Enclosures.Outward(margin.Value, 4)}.");
                if (claim.Witness is { } witness)
                    Enclosures.Wrap(output, new(' ', Indent), $"Witness: {Describe(witness)}.");
            }
        }

        output.WriteLine("\nConstants");
        int width = audit.Constants.Max(constant => constant.Meaning.Length);
        foreach (Quantity constant in audit.Constants)
            output.WriteLine($"  {constant.Meaning.PadRight(width)}  {Enclosures.Outward(constant.Value, 9)}");
    }

    public static void WriteJson(JsonOutput json, Audit audit)
    {
        json.Writer.WriteString("law", audit.Scenario.Law is Model.FreeInletLaw ? "free-inlet" : "fixed-inlet");
        json.Writer.WriteString("verdict", Name(audit.Verdict));
        json.Objects("claims", audit.Claims, claim => WriteClaim(json, claim));
        json.Exact("within", audit.Distance);
        json.Writer.WriteStartObject("constants");
        foreach (Quantity constant in audit.Constants)
            json.Bounds(constant.Id, constant.Value);
        json.Writer.WriteEndObject();
        if (audit.ControlLimits.Length > 1)
            json.Objects("u_limits", audit.ControlLimits, limit => WriteLimit(json, limit));
        if (!audit.Notes.IsEmpty)
            WriteStrings(json, "notes", audit.Notes);
    }

    public static void WriteWitness(JsonOutput json, Witness witness)
    {
        json.Writer.WriteStartObject("witness");
        foreach ((string name, Rational value) in Coordinates(witness))
            json.Exact(name, value);
        json.Writer.WriteString("quantity", witness.Quantity);
        json.Bounds("value", witness.Value);
        json.Writer.WriteEndObject();
    }

    public static void WriteStrings(JsonOutput json, string name, IEnumerable<string> texts)
    {
        json.Writer.WriteStartArray(name);
        foreach (string text in texts)
            json.Writer.WriteStringValue(text);
        json.Writer.WriteEndArray();
    }

    private static void WriteLimit(JsonOutput json, ControlLimit limit)
    {
        json.Exact("from", limit.From);
        json.Exact("to", limit.To);
        json.Bounds("u", limit.Value);
    }

    private static void WriteClaim(JsonOutput json, Claim claim)
    {
        json.Writer.WriteString("id", claim.Id);
        json.Writer.WriteString("kind", claim.Kind == ClaimKind.Hypothesis ? "hypothesis" : "conclusion");
        json.Writer.WriteString("verdict", Name(claim.Verdict));
        json.Writer.WriteString("statement", claim.Statement);
        json.Writer.WriteString("ground", claim.Ground);
        WriteStrings(json, "theorems", claim.Theorems);
        if (claim.ComputedUntil is { } time)
            json.Exact("computed_until", time);
        if (claim.Witness is { } witness)
            WriteWitness(json, witness);
        if (claim.Margin is not { } margin)
            return;
        json.Writer.WriteStartObject("margin");
        json.Writer.WriteString("quantity", margin.Meaning);
        json.Bounds("value", margin.Value);
        json.Writer.WriteEndObject();
    }

    public static IEnumerable<(string Name, Rational Value)> Coordinates(Witness witness) =>
        new (string Name, Rational? Value)[]
        {
            ("t", witness.Time), ("x", witness.Position), ("rho", witness.Density), ("l", witness.SpeedLimitRatio),
        }.Where(each => each.Value is not null).Select(each => (each.Name, each.Value!.Value));
}
