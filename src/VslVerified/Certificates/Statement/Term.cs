using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>The constructors of <c>expression</c> in <c>proofs/Certificates/Expressions.v</c>.</summary>
internal enum TermKind
{
    Input,
    Number,
    Pi,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerPower,
    Power,
    Exp,
    Log,
    Sin,
    Cos,
    Tanh,
    Min,
    Max,
    Abs,

    /// <summary>The third operand where the first is below the second, and the fourth elsewhere.</summary>
    IfLess,

    /// <summary>The first operand, a term in one input, at the value of the second.</summary>
    Call,
}

/// <summary>
/// A formula just as Coq gets it. The same term is printed in the claim and evaluated in the search, and nothing in it is
/// simplified, since each operation costs Coq a rounding.
/// </summary>
internal sealed class Term
{
    private Term(TermKind kind, Rational number, ImmutableArray<Term> operands)
    {
        Kind = kind;
        Number = number;
        Operands = operands;
        Integer = kind is TermKind.Input or TermKind.IntegerPower ? (int)number.Numerator : 0;
        Bounds = kind == TermKind.Pi ? PaddedInterval.Pi : PaddedInterval.Of(number);
        Size = 1 + operands.Sum(operand => operand.Size);
    }

    public static Term Pi { get; } = new(TermKind.Pi, 0, []);

    public TermKind Kind { get; }

    /// <summary>The value of a number, the exponent of a power, or the index of an input.</summary>
    public Rational Number { get; }

    /// <summary>The index of an input, or a whole exponent.</summary>
    public int Integer { get; }

    /// <summary>Contains <see cref="Number"/>, or π.</summary>
    public PaddedInterval Bounds { get; }

    public ImmutableArray<Term> Operands { get; }

    /// <summary>The number of operations and leaves when shared parts are written out, as they are for Coq.</summary>
    public double Size { get; }

    public bool HasConditions =>
        Kind is TermKind.Min or TermKind.Max or TermKind.Abs or TermKind.IfLess || Operands.Any(operand => operand.HasConditions);

    /// <summary>For a condition that compares the input with a fraction, that fraction.</summary>
    public Rational? Threshold => (Kind, Operands) switch
    {
        (TermKind.IfLess, [{ Kind: TermKind.Input }, { Kind: TermKind.Number } number, ..]) => number.Number,
        (TermKind.IfLess, [{ Kind: TermKind.Number } number, { Kind: TermKind.Input }, ..]) => number.Number,
        _ => (Rational?)null,
    };

    public Term this[int operand] => Operands[operand];

    public static Term operator -(Term a) => Of(TermKind.Negate, a);

    public static Term operator +(Term a, Term b) => Of(TermKind.Add, a, b);

    public static Term operator -(Term a, Term b) => Of(TermKind.Subtract, a, b);

    public static Term operator *(Term a, Term b) => Of(TermKind.Multiply, a, b);

    public static Term operator /(Term a, Term b) => Of(TermKind.Divide, a, b);

    public static Term Input(int index) => new(TermKind.Input, index, []);

    public static Term Constant(Rational value) => new(TermKind.Number, value, []);

    public static Term Of(TermKind kind, params ImmutableArray<Term> operands) => new(kind, 0, operands);

    /// <summary>A power with a whole exponent from 0 up.</summary>
    public Term Raised(int exponent) => new(TermKind.IntegerPower, exponent, [this]);

    public Term RaisedToReal(Rational exponent) => new(TermKind.Power, exponent, [this]);

    /// <summary>This term in one input, at the value of another term.</summary>
    public Term At(Term argument) => Of(TermKind.Call, this, argument);

    /// <summary>The same operation on other operands.</summary>
    public Term WithOperands(ImmutableArray<Term> operands) => new(Kind, Number, operands);

    public bool IsSameAs(Term other) =>
        Kind == other.Kind && Number == other.Number && Operands.SequenceEqual(other.Operands, (a, b) => a.IsSameAs(b));
}
