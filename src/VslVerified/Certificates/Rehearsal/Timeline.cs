using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// The windows so far, and the states that the road may be in at a time. See <c>every_case</c> in <c>Windows.v</c>.
/// </summary>
internal sealed class Timeline(Scenario scenario, Rational norm)
{
    private readonly List<(Box Start, Course Course)> windows = [];

    /// <summary>The time at which the last window ends.</summary>
    public Box End { get; private set; }

    /// <summary>y at that time.</summary>
    public double Progress => windows.Count == 0 ? 0 : windows[^1].Course.Target;

    public void Add(Course course)
    {
        windows.Add((End, course));
        End += 2 * course.Stretch / course.Ratio;
    }

    /// <summary>The decay, tilt and drive in each case. Past the windows, (16) has no bound.</summary>
    public IEnumerable<Box[]> States(Box time)
    {
        foreach ((Box start, Course course) in windows)
        {
            Box s = ((time - start) * course.Ratio / course.Stretch) - 1;
            if (s.Lo > 1 || s.Hi < -1)
                continue;
            s = new(Math.Max(-1, s.Lo), Math.Min(1, s.Hi));
            yield return During(time, Curves.Span(s, course.Path), course.Ratio * Curves.Span(s, course.Shape));
        }

        if (!((End - time).Lo > 0))
            yield return scenario.Law is FixedInletLaw law ? Beyond(law, time) : [Box.Anything, 0, Box.Anything];
    }

    private Box[] During(Box time, Box progress, Box speed)
    {
        if (scenario.Law is not FixedInletLaw law)
            return [Box.Exp(-progress), 0, speed / Box.Of(((FreeInletLaw)scenario.Law).Gain)];
        Box decay = Box.Exp(-Box.Of(law.Sigma) * time);
        return [decay, decay * progress, decay * speed / Box.Of(law.Gamma)];
    }

    private Box[] Beyond(FixedInletLaw law, Box time)
    {
        Box sigma = Box.Of(law.Sigma), gamma = Box.Of(law.Gamma), growth = gamma * Box.Of(scenario.Length);
        Box decay = Box.Exp(-sigma * time);
        Box last = windows is [.., (_, Course course)] ? course.Ratio * Curves.Span(1, course.Shape) : gamma * Box.Of(norm);
        Box speed = last * Box.Exp(((growth - sigma) * time) - (growth * End));
        return [decay, Box.Hull(0, (decay * Progress) + (speed / growth)), Box.Hull(0, speed) / gamma];
    }
}
