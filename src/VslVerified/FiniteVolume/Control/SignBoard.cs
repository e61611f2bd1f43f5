using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary>What real signs show, and when they next change.</summary>
internal sealed class SignBoard(Signs signs, Grid grid)
{
    // Multiplying by the numerator first makes 3 steps of 0.1 the double that prints as 0.3.
    private readonly double numerator = (double)signs.Step.Numerator;
    private readonly double denominator = (double)signs.Step.Denominator;

    /// <summary>The cells of each sign. A stretch that crosses a border has a run of cells in each section.</summary>
    private readonly Run[][] stretches = [.. Runs(signs.Count, grid).GroupBy(run => run.Sign, (_, runs) => runs.ToArray())];
    private long changes;

    /// <summary>u in each cell of each section.</summary>
    public Row[] Shown { get; } = Array.ConvertAll(grid.Sections, section => new Row(section.Cells));

    /// <summary>Infinite for signs that follow the controller all the time.</summary>
    public double NextChange { get; private set; } = signs.Hold.Sign > 0 ? 0 : double.PositiveInfinity;

    /// <summary>The last stage of a step still belongs to the period that the step began in.</summary>
    public bool IsDue(double time, bool startsStep) => signs.Hold.Sign == 0 || (startsStep && time >= NextChange);

    /// <summary>Shows on each stretch the mean of the u that is asked for there, rounded.</summary>
    public void Change(Row[] asked)
    {
        foreach (Run[] stretch in stretches)
        {
            double level = Rounded(Mean(stretch, asked));
            foreach (Run run in stretch)
                Shown[run.Section].Values[run.From..run.To].Fill(level);
        }

        if (signs.Hold.Sign > 0)
            NextChange = (signs.Hold * ++changes).Approximate();
    }

    /// <summary>A cell belongs to the stretch in which its centre lies.</summary>
    private static IEnumerable<Run> Runs(int count, Grid grid)
    {
        foreach ((int index, SectionGrid section) in grid.Sections.Index())
        {
            int from = 0;
            for (int to = 1; to <= section.Cells; to++)
            {
                int sign = SignAt(section.Centre(from));
                if (to < section.Cells && SignAt(section.Centre(to)) == sign)
                    continue;
                yield return new Run(sign, index, from, to, section.Scale);
                from = to;
            }
        }

        int SignAt(double place) => Math.Min(count - 1, (int)(place * count / grid.OutputCells));
    }

    /// <summary>A cell counts with the mean of u at its two faces, or twice with its own u.</summary>
    private double Mean(Run[] stretch, Row[] asked)
    {
        int toNextFace = asked[0].Length - Shown[0].Length;
        double integral = 0;
        double length = 0;
        foreach (Run run in stretch)
        {
            Row control = asked[run.Section];
            double sum = 0;
            for (int cell = run.From; cell < run.To; cell++)
                sum += control[cell] + control[cell + toNextFace];
            integral += run.Scale * sum;
            length += run.Scale * (run.To - run.From);
        }

        return integral / (2 * length);
    }

    /// <summary>The nearest of 1 and the multiples of the step from one step up to 1.</summary>
    private double Rounded(double control)
    {
        if (numerator == 0)
            return control;
        double level = Math.Max(1, Math.Floor((control * denominator / numerator) + 0.5)) * numerator / denominator;
        return level >= 1 || 1 - control <= Math.Abs(control - level) ? 1 : level;
    }

    /// <summary>The cells that one sign has in one section, and their relative width.</summary>
    private readonly record struct Run(int Sign, int Section, int From, int To, double Scale);
}
