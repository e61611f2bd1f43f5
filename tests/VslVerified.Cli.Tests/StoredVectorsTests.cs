namespace VslVerified.Cli.Tests;

public class StoredVectorsTests
{
    /// <summary>Files of format 1 exist that expect a refusal of Greenshields' flux up to the jam density.</summary>
    [Fact]
    public void A_refusal_that_no_longer_holds_is_kept_with_a_warning()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("stored.json");
        File.WriteAllText(path, """
            {"format": 1, "vectors": [{"id": "jam", "catches": "no flow", "refused": "flux", "scenario": {
              "format": 1, "flux": "rho*(1 - rho)", "rho_max": 1, "length": 1, "rho_star": 0.3,
              "controller": {"law": "free-inlet", "k": 0.3}, "initial": "0.5", "horizon": 1}}]}
            """);
        Vsl run = Vsl.Run("vectors", "--refresh", path);
        Assert.Equal(0, run.Code);
        Assert.Contains("jam is marked as refused", run.Error, StringComparison.Ordinal);
        Assert.Contains("\"refused\": \"flux\"", File.ReadAllText(path), StringComparison.Ordinal);
    }
}
