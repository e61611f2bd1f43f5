namespace VslVerified.Campaign;

/// <summary>A value of the peer, as the range that its own error leaves.</summary>
internal readonly record struct Estimate(Rational Least, Rational Greatest)
{
    public static Estimate Of(Rational value) => new(value, value);

    public static Estimate operator -(Estimate left, Estimate right) =>
        new(left.Least - right.Greatest, left.Greatest - right.Least);

    /// <summary>The divisor must be positive.</summary>
    public static Estimate operator /(Estimate left, Estimate right)
    {
        Rational[] corners =
            [left.Least / right.Least, left.Least / right.Greatest, left.Greatest / right.Least, left.Greatest / right.Greatest];
        return new(corners.Min(), corners.Max());
    }

    public static Estimate Min(Estimate left, Estimate right) =>
        new(left.Least < right.Least ? left.Least : right.Least, left.Greatest < right.Greatest ? left.Greatest : right.Greatest);

    public bool Allows(Rational value) => Least <= value && value <= Greatest;

    public Estimate Widened(Rational error) => new(Least - error, Greatest + error);

    public override string ToString() => $"{Least} to {Greatest}";
}
