using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// The windows so far, and the states that the loop may be in at a time. See <c>every_case</c> in <c>Windows.v</c>.
/// </summary>
/// <param name="scenario">The closed loop.</param>
/// <param name="deviationBound">The bound on ‖ρ0 − ρ*‖∞ that Coq has.</param>
internal sealed class WindowChain(Scenario scenario, Rational deviationBound)
{
    private readonly List<(PaddedInterval Start, WindowModel Model)> windows = [];

    /// <summary>Each window, with the time at which it starts.</summary>
    public IReadOnlyList<(PaddedInterval Start, WindowModel Model)> Windows => windows;

    /// <summary>The time at which the last window ends.</summary>
    public PaddedInterval End { get; private set; }

    /// <summary>y at that time.</summary>
    public double Progress => windows.Count == 0 ? 0 : windows[^1].Model.Target;

    public void Add(WindowModel window)
    {
        windows.Add((End, window));
        End += window.Duration;
    }

    /// <summary>Whether the last window certainly ends after this time.</summary>
    public bool Passes(PaddedInterval time) => (End - time).Lo > 0;

    /// <summary>y and Φ at a time, for each window that may hold it.</summary>
    public IEnumerable<(PaddedInterval Progress, PaddedInterval Speed)> Paths(PaddedInterval time)
    {
        foreach ((PaddedInterval start, WindowModel window) in windows)
        {
            PaddedInterval s = ((time - start) * window.Ratio / window.Stretch) - 1;
            if (s.Lo > 1 || s.Hi < -1)
                continue;
            s = new(Math.Max(-1, s.Lo), Math.Min(1, s.Hi));
            yield return (Polynomial.Over(window.Progress, s), window.Ratio * Polynomial.Over(window.Shape, s));
        }
    }

    /// <summary>One state for each window that may hold the time, and one if the time may be beyond them all.</summary>
    public IEnumerable<LoopState> States(PaddedInterval time)
    {
        IEnumerable<LoopState> states = Paths(time).Select(path => During(time, path.Progress, path.Speed));
        return Passes(time) ? states : states.Append(Beyond(time));
    }

    private LoopState During(PaddedInterval time, PaddedInterval progress, PaddedInterval speed)
    {
        if (scenario.Law is not FixedInletLaw law)
            return new(PaddedInterval.Exp(-progress), 0, speed / PaddedInterval.Of(((FreeInletLaw)scenario.Law).Gain));
        var decay = PaddedInterval.Exp(-PaddedInterval.Of(law.Sigma) * time);
        return new(decay, decay * progress, decay * speed / PaddedInterval.Of(law.Gamma));
    }

    /// <summary>Under (20), Φ grows at most like exp(γLt), as in (40). Under (16), Coq has no bound past the windows.</summary>
    private LoopState Beyond(PaddedInterval time)
    {
        if (scenario.Law is not FixedInletLaw law)
            return new(PaddedInterval.Undefined, 0, PaddedInterval.Undefined);
        var sigma = PaddedInterval.Of(law.Sigma);
        var gamma = PaddedInterval.Of(law.Gamma);
        PaddedInterval growth = gamma * PaddedInterval.Of(scenario.Length);
        var decay = PaddedInterval.Exp(-sigma * time);
        PaddedInterval lastSpeed = windows is [.., (_, WindowModel last)]
            ? last.FinalSpeed
            : gamma * PaddedInterval.Of(deviationBound);
        PaddedInterval speed = lastSpeed * PaddedInterval.Exp(((growth - sigma) * time) - (growth * End));
        var tilt = PaddedInterval.Hull(0, (decay * Progress) + (speed / growth));
        return new(decay, tilt, PaddedInterval.Hull(0, speed) / gamma);
    }
}
