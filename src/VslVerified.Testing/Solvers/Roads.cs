namespace VslVerified.Testing;

/// <summary>The roads that a solver is tested on. Each kind includes those before it.</summary>
public enum Roads
{
    /// <summary>Those of the paper: one smooth flux, and a smooth profile.</summary>
    Smooth,

    /// <summary>Also corners in the flux or the profile, tables, jam density, and a small gap at the inlet.</summary>
    Corners,

    /// <summary>Also jumps in the profile. A sound scheme may fail these, since it need not hold a jump still.</summary>
    Jumps,

    /// <summary>Also sections, each with its own flux, ρmax and ρ*.</summary>
    All,
}
