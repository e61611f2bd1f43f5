namespace VslVerified.Cli.Tests;

public class LongFluxReportTests
{
    [Theory]
    [InlineData(2, false)]
    [InlineData(60, true)]
    public void A_report_leaves_out_the_simulations_of_a_very_long_flux(int terms, bool leftOut)
    {
        string ripple = string.Join('+', Enumerable.Range(1, terms).Select(i => $"sin({i}*rho/100)"));
        string scenario = $$"""
            {"format": 1, "flux": "rho*exp(-rho)*(1 + 0.001*({{ripple}}))", "rho_max": 1.6, "length": 1, "rho_star": 0.7,
             "controller": {"law": "free-inlet", "k": 0.3}, "initial": "0.7 + 0.3*x", "horizon": 1}
            """;
        Vsl run = Vsl.Run(["report", "-"], scenario);
        Assert.Contains("<svg", run.Output, StringComparison.Ordinal);
        Assert.Equal(leftOut, run.Output.Contains("too long to simulate", StringComparison.Ordinal));
    }
}
