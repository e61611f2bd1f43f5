using VslVerified.Intervals;

namespace VslVerified.FiniteVolume;

/// <summary>Real signs. Each shows the mean of the u that the controller asks for on its stretch, capped to [0, 1].</summary>
/// <param name="Count">The number of equal stretches, from 1 to the number of cells. Their ends move to the nearest face.</param>
/// <param name="Hold">The signs change at t = 0 and at multiples of this period. With 0 they change all the time.</param>
/// <param name="Step">A sign shows the nearest of this step, its multiples below 1, and 1. With 0 it is not rounded.</param>
public sealed record Signs(int Count, Rational Hold = default, Rational Step = default)
{
    internal static Rational FinestStep => 1e-9m;
}
