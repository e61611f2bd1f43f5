using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Riemann;

namespace VslVerified.Cli.Commands;

/// <summary>What <c>vsl compare --no-control</c> does otherwise than <c>vsl compare</c>.</summary>
internal static class RiemannCompare
{
    /// <summary>2% of the range of the densities, to two digits. A first-order scheme meets it on a few hundred cells.</summary>
    public static Rational DefaultTolerance(RiemannSolution solution)
    {
        double floor = 1e-6 * solution.Road.LargestMaxDensity.Approximate();
        return Rational.Parse(DecimalText.Rough(Math.Max(0.02 * solution.Range.Width, floor), 2));
    }

    public static RiemannFile Judge(RiemannSolution solution, SolutionSource source, bool cellAverages)
    {
        using (source)
        {
            var errors = new RiemannErrors(solution, source.Samples, cellAverages || source.HasCellAverages);
            return new RiemannFile(source.Name, errors, source.Log);
        }
    }

    /// <summary>The files from coarse to fine, once they are known to make a study.</summary>
    public static RiemannFile[] InOrder(IEnumerable<RiemannFile> given)
    {
        RiemannFile[] files = [.. given.OrderByDescending(file => file.Errors.Step.Lo)];
        if (files.Any(file => file.Errors.Fault is not null))
            return files;
        foreach ((RiemannFile coarse, RiemannFile fine) in files.Zip(files.Skip(1)))
        {
            if (!TableOptions.IsSameTime(coarse.Errors.LastTime, fine.Errors.LastTime))
                throw new UsageException("the files of a study must end at the same time; pick one that they share with --time");
            if (coarse.Errors.Step.Lo < 1.001 * fine.Errors.Step.Hi)
                throw new UsageException("the files of a study must differ in their spacing in x; compare them one at a time");
        }

        return files;
    }
}
