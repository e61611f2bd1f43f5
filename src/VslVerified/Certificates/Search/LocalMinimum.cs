namespace VslVerified.Certificates;

/// <summary>Finds a local minimum over the places of a panel, in plain doubles.</summary>
internal static class LocalMinimum
{
    private const int Samples = 8;
    private const int MaxSteps = 60;

    /// <summary>The spacing of the difference quotients.</summary>
    private const double Spacing = 1e-4;

    /// <summary>Goes downhill from the lowest of evenly spaced places, both ends included.</summary>
    public static double Within(Func<double, double> function, PaddedInterval places)
    {
        IEnumerable<double> samples = Enumerable.Range(0, Samples).Select(i => places.Lo + (places.Width * i / Samples));
        return From(function, samples.Append(places.Hi).MinBy(function), places);
    }

    /// <summary>Goes downhill from a place by Newton's method, and stays within the bounds.</summary>
    public static double From(Func<double, double> function, double place, PaddedInterval bounds)
    {
        double value = function(place);
        double longestStep = bounds.Width / Samples;
        for (int i = 0; i < MaxSteps && longestStep > 1e-10; i++)
        {
            double before = function(place - Spacing);
            double after = function(place + Spacing);
            double slope = (after - before) / (2 * Spacing);
            double curvature = (after - value + (before - value)) / (Spacing * Spacing);
            bool takesNewtonStep = Math.Abs(slope) < longestStep * curvature;
            double step = takesNewtonStep ? slope / curvature : Math.CopySign(longestStep, slope);
            double next = Math.Clamp(place - step, bounds.Lo, bounds.Hi);
            if (double.IsNaN(slope) || next == place)
                return place;
            if (takesNewtonStep && Math.Abs(next - place) < 1e-6)
                return next;

            double nextValue = function(next);
            if (nextValue < value)
            {
                place = next;
                value = nextValue;
            }
            else
            {
                longestStep = Math.Abs(next - place) / 4;
            }
        }

        return place;
    }
}
