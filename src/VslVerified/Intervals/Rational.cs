using System.Numerics;

namespace VslVerified.Intervals;

/// <summary>
/// An exact fraction. Every number in a scenario is one, so that 0.7 means 7/10. Integers and <see cref="decimal"/>
/// literals such as <c>0.7m</c> convert by themselves. Doubles do not, since the double 0.7 is another number.
/// </summary>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>, IComparable
{
    // Stored less one, so that the default value is 0/1.
    private readonly BigInteger denominatorLessOne;

    /// <summary>The fraction numerator/denominator, reduced.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        BigInteger divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
    }

    /// <summary>The numerator in lowest terms. It carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator in lowest terms, which is positive.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    internal int Sign => Numerator.Sign;

    internal bool IsInteger => denominatorLessOne.IsZero;

    internal long BitLength => Math.Max(Numerator.GetBitLength(), denominatorLessOne.GetBitLength());

    /// <summary>The same integer.</summary>
    public static implicit operator Rational(long value) => new(value, 1);

    /// <summary>The same decimal, exactly.</summary>
    public static implicit operator Rational(decimal value)
    {
        int[] bits = decimal.GetBits(value);
        var digits = (BigInteger)new decimal(bits[0], bits[1], bits[2], value < 0, 0);
        return new(digits, BigInteger.Pow(10, value.Scale));
    }

    /// <summary>The exact negation.</summary>
    public static Rational operator -(Rational value) => new(-value.Numerator, value.Denominator);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) - (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>The exact quotient.</summary>
    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Exact comparison.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Exact comparison.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Exact comparison.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The exact binary value of a double.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN or infinite.</exception>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), "Only a finite double is a fraction.");
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        var digits = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new(digits << exponent, 1) : new(digits, BigInteger.One << -exponent);
    }

    /// <summary>An interval of doubles that contains this number: one double, or two neighbours, in the normal range.</summary>
    public Interval Enclose()
    {
        if (BitLength <= 52)
            return (Interval)(long)Numerator / (long)Denominator;

        // Scale the size to at least 2^52 and below 2^53, where the doubles are the integers.
        BigInteger size = BigInteger.Abs(Numerator);
        int shift = (int)(53 + Denominator.GetBitLength() - size.GetBitLength());
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(size << Math.Max(shift, 0), Denominator << Math.Max(-shift, 0));
        bool exact = rest.IsZero;
        if (whole.GetBitLength() > 53)
        {
            exact = exact && whole.IsEven;
            whole >>= 1;
            shift--;
        }

        Interval result = Powers.TimesPowerOfTwo(new Interval((long)whole, (long)whole + (exact ? 0 : 1)), -shift);
        return Sign < 0 ? -result : result;
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other)
    {
        if (BitLength > 63 || other.BitLength > 63)
            return (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

        // Each factor is at most 2^63 in size, so these products are exact. They allocate nothing, which long lists need.
        Int128 left = (long)Numerator * ((Int128)(long)other.denominatorLessOne + 1);
        Int128 right = (long)other.Numerator * ((Int128)(long)denominatorLessOne + 1);
        return left.CompareTo(right);
    }

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && denominatorLessOne == other.denominatorLessOne;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, denominatorLessOne);

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((Rational)obj);

    /// <summary>A double within one unit in the last place.</summary>
    internal double Approximate() => Enclose().Midpoint;

    internal Rational Abs() => Sign < 0 ? -this : this;

    internal Rational Pow(int exponent) => exponent < 0
        ? new(BigInteger.Pow(Denominator, -exponent), BigInteger.Pow(Numerator, -exponent))
        : new(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));
}
