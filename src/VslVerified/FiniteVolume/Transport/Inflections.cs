namespace VslVerified.FiniteVolume.Transport;

/// <summary>Finds where f changes between concave and convex. A corner counts as a bend in the direction of its turn.</summary>
internal static class Inflections
{
    private const int Samples = 1024;

    /// <summary>The inflections up to a density, in order. Two smooth ones within a thousandth of it may be missed.</summary>
    public static double[] Of(Slopes slopes, double reach)
    {
        IEnumerable<(double Density, int Sign)> samples = Enumerable.Range(1, Samples)
            .Select(sample => reach * sample / Samples)
            .Select(density => (density, slopes.SignAt(derivative: 2, density)));
        List<double> inflections = [];
        double lastPlace = 0;
        int lastSign = 0;
        foreach ((double place, int sign) in samples.Concat(slopes.CornersBelow(reach)).OrderBy(bend => bend.Density))
        {
            if (sign == 0)
                continue;
            if (sign == -lastSign)
                inflections.Add(slopes.Bisect(derivative: 2, lastPlace, place, lastSign));
            lastPlace = place;
            lastSign = sign;
        }

        return [.. inflections];
    }
}
