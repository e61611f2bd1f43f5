using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The u that acts on the road, with one value for each site.</summary>
internal sealed class Applied(Row values, ControlSites sites)
{
    public Row Values => values;

    public ControlSites Sites => sites;

    /// <summary>The greatest |u|, or 1 if that is more.</summary>
    public double Strength { get; set; } = 1;

    /// <summary>Whether some u is negative.</summary>
    public bool Reverses { get; set; }

    /// <summary>u on the upstream side of the faces from this one on. The downstream side has the face's own index.</summary>
    public Strip Before(int face) => values.From(sites == ControlSites.Faces ? face : face - 1);

    /// <summary>u at the centre of each cell.</summary>
    public double[] AtCentres() => sites == ControlSites.Cells
        ? values.Values.ToArray()
        : [.. Enumerable.Range(0, values.Length - 1).Select(cell => (0.5 * values[cell]) + (0.5 * values[cell + 1]))];
}
