namespace VslVerified.Campaign;

/// <summary>A value of the peer, as the range that its own error leaves.</summary>
internal readonly record struct Estimate(Rational Least, Rational Greatest)
{
    public static Estimate Of(Rational value) => new(value, value);

    public Estimate Widened(Rational error) => new(Least - error, Greatest + error);

    public override string ToString() => $"{Least} to {Greatest}";
}
