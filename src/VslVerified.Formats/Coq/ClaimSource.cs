using VslVerified.Certificates;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>
/// Writes <c>Claim.v</c> for bounds at points. It is the one generated file that an auditor has to read, and proves nothing.
/// </summary>
internal static class ClaimSource
{
    public static string Of(Certificate certificate, string? name) => $$"""
        {{ScenarioSource.Of("Bounds", name, certificate.Scenario, certificate.Road, certificate.Kind)}}

        {{ScenarioSource.UniqueSolution(certificate.Kind)}}
            {{string.Join(" /\\\n    ", certificate.Rows.Select(Row))}}.

        """.ReplaceLineEndings("\n");

    private static string Row(ClaimedRow row)
    {
        string time = Number(row.Time);
        string position = Number(row.Position);
        string density = $"{Number(row.Density.Lo)} <= rho {time} {position} <= {Number(row.Density.Hi)}";
        string control = $"{Number(row.Control.Lo)} <= law (rho {time}) {position} <= {Number(row.Control.Hi)}";
        return $"({density} /\\\n     {control})";
    }
}
