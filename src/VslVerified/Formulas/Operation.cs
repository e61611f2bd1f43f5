namespace VslVerified.Formulas;

/// <summary>What a node of a formula does. Every other function of the notation is written in these.</summary>
internal enum Operation : byte
{
    Number,
    Pi,
    Variable,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>The exponent is a number node that holds a small integer. The base may have any sign.</summary>
    IntegerPower,

    /// <summary>The exponent is free of variables. The base is positive, or zero under a positive exponent.</summary>
    Power,
    Exp,
    Log,
    Sin,
    Cos,
    Tanh,

    /// <summary>
    /// The left operand where the test is negative, and the right one elsewhere. The other need not be defined.
    /// No evaluator knows a choice: <see cref="SmoothParts"/> and <see cref="Alternatives"/> remove them first.
    /// </summary>
    Choice,

    /// <summary>A choice whose operands are equal where the test is 0, as in min, max and abs.</summary>
    ContinuousChoice,
}
