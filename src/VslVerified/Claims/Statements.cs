namespace VslVerified.Claims;

/// <summary>Each claim as one sentence in plain words. The exact statements are in spec/check.md.</summary>
internal static class Statements
{
    public const string SpeedLimit =
        "Raising a speed limit raises the flow until it is that of the unlimited road, as in (4)–(6).";
    public const string Concave = "The flux starts at 0, is strictly concave, and peaks below the maximal density.";
    public const string FreeSetPoint = "The set point is below δ, in traffic so light that every speed limit lowers the flow.";
    public const string FixedSetPoint =
        "The set point is below δ, below the critical density and below half the maximal density.";
    public const string Gain = "The gain k is above 0 and below 1/(Lρ*).";
    public const string GainOnSections = "The gain k is above 0 and below 1/∫ρ*, with the integral over the whole road.";
    public const string SmoothProfile = "The initial profile is C¹: it has no corner and no jump.";
    public const string Equation14 = "The initial profile starts exactly at the set point, as (14) asks.";
    public const string Equation19Alone = "The initial profile meets (19): at the start, the law nowhere asks for u above 1.";
    public const string InvarianceOf19 =
        "At all times the density is in range and meets (19), which is what X asks besides smoothness and (14).";
    public const string Equation19 =
        "The initial profile lies in the state space X: at the start, the law nowhere asks for u above 1.";
    public const string Equation31 = "The gain σ is small enough for the paper's proof.";
    public const string Equation33 = "The gain γ is small enough for the paper's proof.";
    public const string Equation34 = "The gain σ is above γL.";
    public const string Barrier =
        "The gains meet the barrier condition, a wider substitute for (33), for the initial deviation N.";
    public const string DensityRange = "The density stays above 0 and never exceeds the maximal density.";
    public const string ControlRange = "The control stays in 0 < u ≤ 1, so a speed limit can always realise it.";
    public const string Invariance = "The profile lies in the state space X at all times.";
    public const string Equation17 = "The largest deviation from the set point decays at least as fast as exp(−ct).";
    public const string Equation18 = "The speed limits are lifted in the end: u tends to 1 everywhere.";
}
