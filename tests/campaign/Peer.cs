using System.Diagnostics;
using System.Globalization;
using VslVerified.Formats;

namespace VslVerified.Campaign;

internal sealed record PeerPoint(Rational Time, Rational Position, Rational Density, Rational Control, Rational Flow);

/// <summary>A running copy of peer.c.</summary>
internal sealed class Peer(string program) : IDisposable
{
    private readonly Process process =
        Process.Start(new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    public List<PeerPoint> Solve(Scenario scenario, Rational[] positions)
    {
        string gains = scenario.Law is FixedInletLaw law
            ? $"0 {law.Sigma} {law.Gamma}"
            : $"{((FreeInletLaw)scenario.Law).Gain} 0 0";
        string[] table = scenario.Initial is TableProfile rows
            ? [.. rows.Positions.Zip(rows.Densities, (x, rho) => $"{x} {rho}")]
            : [];
        process.StandardInput.Write(
            $"{scenario.SetPoint} {scenario.MaxDensity} {scenario.Length} {gains}\n{scenario.Flux}\n"
            + $"{(scenario.Initial as FormulaProfile)?.Formula}\n{table.Length} {string.Join(' ', table)}\n"
            + $"{positions.Length} {string.Join(' ', positions)}\n");
        List<PeerPoint> points = [];
        while (Line().Split(' ') is [var t, var place, var rho, var u, var flow])
        {
            Rational x = positions[int.Parse(place, CultureInfo.InvariantCulture)];
            points.Add(new(Rational.Parse(t), x, Rational.Parse(rho), Rational.Parse(u), Rational.Parse(flow)));
        }

        return points;

        string Line() =>
            process.StandardOutput.ReadLine()
                ?? throw new IOException("The peer stopped on " + new ScenarioFile(scenario).ToJson());
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.Dispose();
    }
}
