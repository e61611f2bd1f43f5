using VslVerified.Claims.Trusted;

namespace VslVerified.Claims;

/// <summary>What a reader should know of a road that is not of the paper's kind.</summary>
internal static class RoadNotes
{
    public static IEnumerable<string> For(RoadFacts road)
    {
        if (!road.IsUniform)
        {
            yield return "The paper has no sections. The laws and the conclusions are those of our extension, in which f, ρmax "
                + "and ρ* are those of each section.";
        }

        if (road.Scenario.InletGap is null)
            yield break;
        string effect = road.Inlet.KeepsControlInRange ? " The gap makes no conclusion fail at the inlet." : "";
        yield return $"The profile is solved as typed, with a gap at the inlet: {road.Inlet.GapInWords}{effect}";
    }
}
