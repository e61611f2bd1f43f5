namespace VslVerified.Model;

/// <summary>What a table stands for between its points.</summary>
public enum TableShape
{
    /// <summary>The C¹ shape-preserving cubic (PCHIP).</summary>
    Cubic,

    /// <summary>Straight lines.</summary>
    Linear,

    /// <summary>A constant between each two edges. Only a profile can have this shape.</summary>
    Steps,
}
