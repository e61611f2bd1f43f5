using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>
/// The pieces of a profile from one jump to the next. They lie in one section, and the profile is continuous on them.
/// </summary>
internal sealed record Stretch(RoadSection Section, int FirstPiece, int LastPiece)
{
    /// <summary>From the inlet on.</summary>
    public static Stretch[] AllOf(Scenario scenario)
    {
        Pieces pieces = scenario.InitialProfile.Pieces;
        int[] firsts = [.. Enumerable.Range(0, pieces.Count).Where(piece => piece == 0 || pieces[piece].Join == Join.Jump)];
        IEnumerable<int> ends = firsts.Skip(1).Append(pieces.Count);
        return [.. firsts.Zip(ends, (first, end) => new Stretch(pieces[first].Section, first, end - 1))];
    }
}
