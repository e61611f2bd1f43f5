namespace VslVerified.Conformance;

/// <summary>Ways to get a law wrong. Those up to <see cref="FrozenNorm"/> concern (20), and the others (15)–(16).</summary>
internal enum Mistake
{
    None,
    NoGamma,
    NoHalf,
    GammaSign,
    SignedNorm,
    FrozenNorm,
    Maximum,
    Outlet,
    Inlet,
    FirstMinimum,
    LastMinimum,
    MiddleMinimum,
    WeightSign,
    FrozenBottleneck,
}

/// <summary>A likely cause of an error. It is a good fit, and no proof.</summary>
/// <param name="Id">A name that does not change.</param>
/// <param name="Message">The cause and the remedy.</param>
internal sealed record Hint(string Id, string Message)
{
    public static Hint Of(Mistake mistake)
    {
        (string id, string cause) = mistake switch
        {
            Mistake.NoGamma => ("no-gamma", "a law (20) without its term gamma*x^2/2*norm"),
            Mistake.NoHalf => ("no-half", "x^2 in place of x^2/2 in (20)"),
            Mistake.GammaSign => ("gamma-sign", "a gamma term that is added in (20), where it should be subtracted"),
            Mistake.SignedNorm => ("signed-norm", "a norm without its absolute value: (20) needs max |rho - rho_star|"),
            Mistake.FrozenNorm => ("frozen-norm", "a norm that is frozen at t = 0: (20) needs that of the current profile"),
            Mistake.Maximum => ("max-for-min", "a maximum in place of the minimum in (16)"),
            Mistake.Outlet => ("outlet-bottleneck", "a bottleneck fixed at the outlet: (16) needs the minimum over the road"),
            Mistake.Inlet => ("inlet-bottleneck", "a bottleneck fixed at the inlet: (16) needs the minimum over the road"),
            Mistake.WeightSign => ("weight-sign", "a wrong sign in M: (15) is 1/(1 + k*integral of (rho - rho_star))"),
            Mistake.FrozenBottleneck => ("frozen-bottleneck", "a minimum that is frozen at t = 0: (16) needs the current one"),
            _ => ("local-minimum", "a search that stops at a local minimum: (16) needs the least over the whole road"),
        };
        return new Hint(id, $"The errors match {cause}.");
    }
}
