namespace VslVerified.Intervals;

/// <summary>Encloses a function and its derivative on a part of [0, 1], in one of its pieces.</summary>
internal delegate (Interval Value, Interval Slope) PiecewiseFunction(int piece, Interval part);

/// <summary>
/// The least or greatest value of a function, enclosed by branch and bound, and a place that comes close to it.
/// </summary>
/// <param name="Value">Undefined unless the function is shown to be defined everywhere.</param>
/// <param name="Piece">The piece of the best point seen, or of the trouble when the value is undefined.</param>
/// <param name="Place">That point's coordinate in [0, 1].</param>
internal readonly record struct Extremum(Interval Value, int Piece, double Place)
{
    private const long FewestSplits = 300;
    private const long MostSplits = 40_000;

    /// <summary>The splits times the cost of the function stay below this, which takes a fraction of a second.</summary>
    private const long Budget = 8_000_000;

    /// <summary>
    /// Stops at rounding level, at the relative tolerance, when the minimum is shown to be above <paramref name="enough"/>,
    /// or when the work runs out. The result is an enclosure in every case. A function of a higher <paramref name="cost"/>,
    /// counted in interval additions, gets fewer splits.
    /// </summary>
    public static Extremum Minimum(
        PiecewiseFunction function, int pieces = 1, double tolerance = 0, double enough = double.MaxValue, long cost = 1)
    {
        long splits = Math.Clamp(Budget / cost, FewestSplits, MostSplits) + (4L * pieces);
        var open = new PriorityQueue<(int Piece, Interval Part), (double Bound, double Width)>();
        var best = new Extremum(new Interval(double.NegativeInfinity, double.PositiveInfinity), 0, 0);
        for (int piece = 0; piece < pieces; piece++)
        {
            Probe(piece, 0);
            Probe(piece, 1);
            Add(piece, Interval.UnitRange);
        }

        for (int work = 0; best.Value.IsDefined && open.TryDequeue(out var box, out var priority); work++)
        {
            double bound = priority.Bound;
            double middle = box.Part.Midpoint;
            double slack = (2 * best.Value.Width) + ((tolerance + Rounding.Unit) * Math.Abs(best.Value.Hi));
            bool done = bound > enough || (double.IsFinite(slack) && best.Value.Hi - bound <= slack);
            bool tooNarrow = middle == box.Part.Lo || middle == box.Part.Hi || priority.Width < 1e-30;
            if (done || tooNarrow || work > splits)
            {
                return double.IsNaN(bound)
                    ? new(Interval.Undefined, box.Piece, middle)
                    : best with { Value = new(bound, best.Value.Hi) };
            }

            Add(box.Piece, new(box.Part.Lo, middle));
            Add(box.Piece, new(middle, box.Part.Hi));
        }

        return best;

        // An undefined value replaces the best one, since comparisons with NaN are false. That ends the search.
        Interval Probe(int piece, double place)
        {
            Interval value = function(piece, place).Value;
            if (best.Value.IsDefined && !(value.Hi >= best.Value.Hi))
                best = new(value, piece, place);
            return value;
        }

        // The bound comes from the lower end of a monotone box, or else from the mean value theorem. NaN sorts first.
        void Add(int piece, Interval part)
        {
            (Interval value, Interval slope) = function(piece, part);
            double place = LowestLooking(part, slope);
            Interval byMeanValue = Probe(piece, place) + (slope * (part - place));
            open.Enqueue((piece, part), (value.Within(byMeanValue).Lo, part.Width));
        }
    }

    public static Extremum Maximum(PiecewiseFunction function, int pieces = 1, double tolerance = 0, long cost = 1)
    {
        Extremum least = Minimum(
            (piece, part) =>
            {
                (Interval value, Interval slope) = function(piece, part);
                return (-value, -slope);
            },
            pieces,
            tolerance,
            cost: cost);
        return least with { Value = -least.Value };
    }

    /// <summary>The lower end of a monotone part, and otherwise its middle.</summary>
    private static double LowestLooking(Interval part, Interval slope)
    {
        if (slope.Lo >= 0)
            return part.Lo;
        return slope.Hi <= 0 ? part.Hi : part.Midpoint;
    }
}
