using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>Scenarios that a search proposes, which may turn out to be inadmissible.</summary>
internal static class Variants
{
    /// <summary>Null if the variant is refused.</summary>
    public static Scenario? Of(Scenario scenario, Law? law = null, Profile? initial = null)
    {
        try
        {
            return law == scenario.Law ? scenario : scenario.With(law: law, initial: initial);
        }
        catch (ScenarioException)
        {
            return null;
        }
    }
}
