using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>Partial sums. They are formed four at a time on every processor, which fixes the order of the additions.</summary>
internal static class RunningSum
{
    /// <summary>Entry i becomes the sum of value − level over the entries before i, plus a share of its own.</summary>
    [MethodImpl(Strip.Kernel)]
    public static void Of(Row values, double level, double share, Strip result)
    {
        ref double source = ref values.From(0).Start;
        Vector256<double> carried = default, offset = Vector256.Create(level), surplus = Vector256.Create(share - 1);
        for (nuint i = 0, count = (nuint)values.Length; i < count; i += 4)
        {
            // An index beyond the vector shuffles in a zero.
            Vector256<double> terms = Vector256.LoadUnsafe(ref source, i) - offset;
            Vector256<double> pairs = terms + Vector256.Shuffle(terms, Vector256.Create(4, 0, 4, 2));
            Vector256<double> sums = pairs + Vector256.Shuffle(pairs, Vector256.Create(4, 4, 1, 1));
            Vector256.FusedMultiplyAdd(surplus, terms, carried + sums).StoreUnsafe(ref result.Start, i);
            carried += Vector256.Shuffle(sums, Vector256.Create(3L));
        }
    }
}
