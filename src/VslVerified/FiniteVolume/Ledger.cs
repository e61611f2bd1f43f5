using VslVerified.FiniteVolume.Transport;

namespace VslVerified.FiniteVolume;

/// <summary>
/// Counts vehicles from the flows at the two ends alone, so that the count on the road can be checked against it.
/// </summary>
internal sealed class Ledger(double initial, double arrivals)
{
    private Total entered;
    private Total exited;
    private Total timeSpent;

    public double Queue { get; private set; }

    public double TimeSpent => Traffic.WithoutVacuum(timeSpent.Value);

    private double Present => initial + entered.Value - exited.Value + Queue;

    public static double Vehicles(ReadOnlySpan<double> density, double width)
    {
        Total total = default;
        foreach (double average in density)
            total.Add(average);
        return total.Value * width;
    }

    public VehicleBalance Balance(double onRoad) => new(
        Traffic.WithoutVacuum(initial),
        Traffic.WithoutVacuum(entered.Value),
        Traffic.WithoutVacuum(exited.Value),
        Traffic.WithoutVacuum(onRoad));

    public void Record(double step, double inflow, double outflow)
    {
        double before = Present;
        entered.Add(step * inflow);
        exited.Add(step * outflow);
        Queue = arrivals > 0 ? Math.Max(0, Queue + (step * (arrivals - inflow))) : 0;
        timeSpent.Add(0.5 * step * (before + Present));
    }

    /// <summary>A sum that keeps what each addition rounds off, by Knuth's two-sum.</summary>
    private struct Total
    {
        private double sum;
        private double lost;

        public readonly double Value => sum + lost;

        public void Add(double term)
        {
            double next = sum + term;
            double taken = next - sum;
            lost += (sum - (next - taken)) + (term - taken);
            sum = next;
        }
    }
}
