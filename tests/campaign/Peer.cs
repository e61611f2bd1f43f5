using System.Diagnostics;
using System.Globalization;

namespace VslVerified.Campaign;

/// <summary>The whole road at one time, as the peer finds it.</summary>
/// <param name="Time">t.</param>
/// <param name="SupNorm">‖ρ − ρ*‖∞.</param>
/// <param name="Bottleneck">The flow at the inlet.</param>
internal sealed record PeerMoment(Rational Time, Estimate SupNorm, Estimate Bottleneck);

/// <summary>One point, as the peer finds it. Null stands for a value that does not exist.</summary>
internal sealed record PeerPoint(Estimate Density, Estimate? Control, Estimate Flow, Estimate? Ratio);

/// <summary>By how much a function or a derivative jumps where two of its branches meet.</summary>
internal sealed record PeerJump(Estimate Place, Estimate Size);

/// <summary>A running copy of peer/peer.c, which holds one scenario at one moment.</summary>
internal sealed class Peer(string program) : IDisposable
{
    /// <summary>The peer's own rounding, relative. It is a twentieth of a double's last place.</summary>
    private static readonly Rational Noise = 1e-17m;

    /// <summary>The relative error of what the peer finds by samples and differences.</summary>
    private static readonly Rational RoughNoise = 1e-6m;

    private readonly Process process =
        Process.Start(new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    private Rational maxDensity;
    private bool isSmooth;

    public void Load(Scenario scenario)
    {
        maxDensity = PeerInput.LargestMaxDensity(scenario);
        isSmooth = scenario.IsClassical;
        Ask(PeerInput.Of(scenario));
    }

    /// <summary>Goes on to about this many time scales of the loop.</summary>
    public PeerMoment GoToStage(decimal stage) => Moment(Ask($"stage {(Rational)stage}"));

    public PeerMoment GoToTime(Rational time) => Moment(Ask($"time {time}"));

    public PeerPoint Point(Rational position)
    {
        Rational?[] answer = Array.ConvertAll(Ask($"point {position}"), Number);
        Estimate? ratio = answer[3] is { } least ? new Estimate(least, answer[4] ?? 2).Widened(Noise * least.Abs()) : null;
        return new(Sharp(answer[0])!.Value, Sharp(answer[1]), Sharp(answer[2])!.Value, ratio);
    }

    /// <summary>The mean is a difference of two integrals from the inlet, which loses digits on a short cell.</summary>
    public Estimate Mean(Rational from, Rational to) =>
        Estimate.Of(Number(Ask($"mean {from} {to}")[0])!.Value).Widened(Noise * maxDensity * to / (to - from));

    /// <summary>f, its derivatives and the terms of the barrier condition, in a section that is counted from 0.</summary>
    public Dictionary<string, Estimate?> Flux(int section, Rational density, Rational ratio) =>
        Named($"flux {section} {Digits(density)} {Digits(ratio)}");

    public Estimate? LimitOfControl(Rational position) => Sharp(Number(Ask($"limit {position}")[0]));

    public Dictionary<string, Estimate?> Constants() => Named(isSmooth ? "smooth" : "constants");

    /// <summary>The margin of the barrier condition, which is not positive if the condition fails.</summary>
    public Estimate? Barrier(Rational gamma, Rational deviation) =>
        Named($"barrier {Digits(gamma)} {Digits(deviation)}")["barrier"];

    /// <summary>The least γ that meets (19), and the margin of (19).</summary>
    public Dictionary<string, Estimate?> StateSpace() => Named("inside");

    public PeerJump[] FluxJumps(int section, int order) => Jumps($"joins {section} {order}");

    public PeerJump[] ProfileJumps(int order) => Jumps($"breaks {order}");

    public void Dispose()
    {
        process.StandardInput.Close();
        process.Dispose();
    }

    private static string Digits(Rational value) => value.Approximate().ToString("R", CultureInfo.InvariantCulture);

    private static Estimate? Sharp(Rational? value) =>
        value is { } exact ? Estimate.Of(exact).Widened(Noise * exact.Abs()) : null;

    private static Estimate? Rough(Rational? value, Rational size) =>
        value is { } exact ? Estimate.Of(exact).Widened(RoughNoise * (exact.Abs() + size.Abs())) : null;

    private static Rational? Number(string text)
    {
        if (!double.TryParse(text, CultureInfo.InvariantCulture, out double nearest) || !double.IsFinite(nearest))
            return null;
        return nearest == 0 ? 0 : Rational.Parse(text);
    }

    /// <summary>The deviation is a difference of two densities, so its error is relative to those, and decays with it.</summary>
    private PeerMoment Moment(string[] answer)
    {
        Rational[] values = Array.ConvertAll(answer, text => Number(text)!.Value);
        return new(values[0], Sharp(values[1])!.Value.Widened(Noise * maxDensity * values[3]), Sharp(values[2])!.Value);
    }

    private Dictionary<string, Estimate?> Named(string question)
    {
        Dictionary<string, Estimate?> values = [];
        foreach (string[] entry in Ask(question).Chunk(3))
            values[entry[0]] = Rough(Number(entry[1]), Number(entry[2]) ?? 0);
        return values;
    }

    private PeerJump[] Jumps(string question) =>
    [
        .. from entry in Ask(question).Chunk(3)
           let size = Rough(Number(entry[1]), Number(entry[2]) ?? 0)
           where size is not null
           select new PeerJump(Rough(Number(entry[0]), 0)!.Value, size.Value),
    ];

    private string[] Ask(string question)
    {
        process.StandardInput.Write(question + "\n");
        string answer = process.StandardOutput.ReadLine() ?? throw new IOException("The peer stopped at: " + question);
        return answer.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
