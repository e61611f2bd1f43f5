using System.Collections.Immutable;

namespace VslVerified.ClosedForm;

/// <summary>The iteration on one window, in plain doubles.</summary>
/// <param name="Duration">The length of the window in time.</param>
/// <param name="Lipschitz">The largest slope of Φ seen on the window.</param>
/// <param name="Iterates">Each iterate as y′ at the nodes: k·g under (16), and γ·exp(σt)·g under (20).</param>
internal sealed record BanachRun(double Duration, double Lipschitz, ImmutableArray<double[]> Iterates);

/// <summary>
/// The paper's fixed-point iteration g ← Gg. In terms of y′, both (27) and (38) integrate the iterate to get y, and return
/// Φ(y). The extremum inside Φ is followed on the candidate that holds it during the window.
/// </summary>
internal sealed class BanachIteration(ScalarLoop loop, CandidateFollower follower)
{
    private const int MaxIterations = 60;

    /// <summary>
    /// The time ∫dy/Φ that a window takes, and the largest slope of Φ on it. They fix its contraction constant.
    /// </summary>
    public (double Duration, double Lipschitz, Candidate[] Nodes) Survey(Candidate candidate, double from, double to)
    {
        double half = 0.5 * (to - from), lipschitz = 0;
        Candidate[] nodes = follower.Follow(candidate, s => from + (half * (s + 1)));
        for (int j = 1; j < nodes.Length; j++)
        {
            double distance = half * (Collocation.Nodes[j] - Collocation.Nodes[j - 1]);
            lipschitz = Math.Max(lipschitz, Math.Abs(nodes[j].Level - nodes[j - 1].Level) / distance);
        }

        double[] slowness = Array.ConvertAll(nodes, node => 1 / Speed(node));
        return (half * Collocation.Integrate(slowness, stackalloc double[nodes.Length]), lipschitz, nodes);
    }

    /// <summary>
    /// Iterates from a constant until two iterates agree to the relative tolerance, or until only rounding is left.
    /// <paramref name="nodes"/> ends up holding the extremum for the last iterate.
    /// </summary>
    public ImmutableArray<double[]> Iterate(Candidate[] nodes, double from, double duration, double tolerance)
    {
        ImmutableArray<double[]>.Builder iterates = ImmutableArray.CreateBuilder<double[]>();
        iterates.Add([.. Enumerable.Repeat(Speed(nodes[0]), nodes.Length)]);
        double distance = double.MaxValue, previous;
        do
        {
            double[] speeds = iterates[^1], image = Map(speeds, nodes, from, duration);
            previous = distance;
            distance = 0;
            for (int j = 0; j < image.Length; j++)
                distance = Math.Max(distance, Math.Abs((image[j] / speeds[j]) - 1));
            iterates.Add(image);
        }
        while (distance > tolerance && distance < previous && iterates.Count < MaxIterations);
        return iterates.ToImmutable();
    }

    /// <summary>G of (27) and (38).</summary>
    private double[] Map(double[] speeds, Candidate[] nodes, double from, double duration)
    {
        double[] image = new double[speeds.Length];
        Collocation.Integrate(speeds, image);
        for (int j = 0; j < image.Length; j++)
        {
            nodes[j] = follower.Follow(nodes[j], from + (0.5 * duration * image[j]));
            image[j] = Speed(nodes[j]);
        }

        return image;
    }

    private double Speed(Candidate candidate) => loop.Orientation * candidate.Level;
}
