using VslVerified.Certificates;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Says what a certificate of verdicts states and what it leaves out, as text or as JSON.</summary>
internal static class VerdictOutput
{
    private const int IdWidth = 14;

    public static void WriteText(TextWriter output, VerdictCertificate certificate)
    {
        VerdictList verdicts = certificate.Verdicts;
        foreach (StatedVerdict verdict in verdicts.Stated)
            Line(verdict.Id, InWords(verdict, certificate));
        foreach (StatedLimit limit in verdicts.Limits)
        {
            // These are the claim's own decimals, which print exactly.
            (Rational low, Rational high) = limit.Value;
            string value = low == high ? $"{low}" : $"a value between {low} and {high}";
            Line(VerdictList.ControlLimits, $"from x = {limit.From} to {limit.To}, u tends to {value}");
        }

        foreach (Omission omission in verdicts.LeftOut)
            Line(omission.Id, $"left out: {omission.Reason}");

        void Line(string id, string text) => Enclosures.Wrap(output, $"  {id}".PadRight(IdWidth), text);
    }

    /// <param name="json">Where to write.</param>
    /// <param name="verdicts">What is stated and what is left out.</param>
    /// <param name="certificate">Null if none was written.</param>
    public static void WriteJson(JsonOutput json, VerdictList verdicts, VerdictCertificate? certificate)
    {
        json.Writer.WriteString("verdict", AuditOutput.Name(verdicts.Verdict));
        json.Writer.WriteString("about", certificate switch
        {
            null => null,
            { HasSolution: false } => "closed form",
            { Kind: SolutionKind.Classical } => "classical solution",
            _ => "integral solution",
        });
        json.Writer.WriteBoolean("speaks_of_X", certificate is { SpeaksOfStateSpace: true });
        json.Objects("claims", verdicts.Stated, verdict => WriteVerdict(json, verdict, verdicts));
        json.Objects("u_limits", verdicts.Limits, limit =>
        {
            json.Exact("from", limit.From);
            json.Exact("to", limit.To);
            json.Exact("u_lo", limit.Value.Lo);
            json.Exact("u_hi", limit.Value.Hi);
        });
        json.Objects("left_out", verdicts.LeftOut, omission =>
        {
            json.Writer.WriteString("id", omission.Id);
            json.Writer.WriteString("reason", omission.Reason);
        });
    }

    private static void WriteVerdict(JsonOutput json, StatedVerdict verdict, VerdictList verdicts)
    {
        json.Writer.WriteString("id", verdict.Id);
        json.Writer.WriteString("verdict", verdict.Holds ? "holds" : "fails");
        if (verdict.Id == VerdictList.Equation17)
            json.Exact("c", verdicts.Rate!.Value);
        if (verdict.Counterexample is not { } example)
            return;
        json.Writer.WriteStartObject("witness");
        json.Writer.WriteString("shows", Inequality(example.Violation));
        json.Exact("t", example.Time);
        json.Exact("x", example.Position);
        json.Writer.WriteEndObject();
    }

    private static string InWords(StatedVerdict verdict, VerdictCertificate certificate) => verdict switch
    {
        { Id: VerdictList.Equation17 } => $"holds, at the rate c = {certificate.Verdicts.Rate}",
        { Id: VerdictList.Equation19, Holds: true } =>
            certificate.SpeaksOfStateSpace ? "holds: the profile starts in X" : "holds: the profile meets (19)",
        { Id: VerdictList.Invariance, Holds: true } =>
            certificate.SpeaksOfStateSpace ? "holds: the profile stays in X" : "holds: the density range and (19)",
        { Holds: true } => "holds",
        { Counterexample: { } example } =>
            $"fails: {Inequality(example.Violation)} at t = {example.Time}, x = {example.Position}",
        _ => "fails: the sections carry different flows at their set points",
    };

    private static string Inequality(Violation violation) => violation switch
    {
        Violation.DensityAboveMaximum => "rho > rho_max",
        Violation.ControlAboveOne => "u > 1",
        _ => "u < 0",
    };
}
