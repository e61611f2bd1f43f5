namespace VslVerified.Campaign;

/// <summary>The peer's values at one moment: at each position, and on the cells between neighbouring positions.</summary>
internal sealed record PeerRow(PeerMoment Moment, PeerPoint[] Points, Estimate[] Means);

/// <summary>The peer's values for one scenario.</summary>
/// <param name="Positions">In increasing order.</param>
/// <param name="Rows">From t = 0 until the loop has settled.</param>
/// <param name="Constants">The paper's constants.</param>
internal sealed record PeerSolution(Rational[] Positions, PeerRow[] Rows, Dictionary<string, Estimate?> Constants)
{
    private static readonly decimal[] Stages = [0, 0.05m, 0.4m, 1, 2, 4, 12];

    public IEnumerable<PeerPoint> Points => Rows.SelectMany(row => row.Points);

    /// <summary>A constant of a section that is counted from 0.</summary>
    public Estimate? Constant(string name, int section) => Constants[section == 0 ? name : $"{name}_{section + 1}"];

    /// <summary>Takes both ends, five random places, and places on which the generators put corners, jumps and borders.</summary>
    public static PeerSolution Of(Peer peer, Scenario scenario, int seed)
    {
        var random = new Random(seed);
        IEnumerable<Rational> shares = Enumerable.Range(0, 5).Select(_ => new Rational(random.Next(100_000), 100_000));
        Rational[] positions = [.. shares.Concat([0, 0.4m, 0.5m, 1]).Select(share => share * scenario.Length).Distinct().Order()];
        peer.Load(scenario);
        PeerRow[] rows = [.. Stages.Select(stage => new PeerRow(
            peer.GoToStage(stage), [.. positions.Select(peer.Point)], [.. positions.Zip(positions.Skip(1), peer.Mean)]))];
        return new(positions, rows, peer.Constants());
    }
}
