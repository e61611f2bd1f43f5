using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The u that acts on one section, with one value for each site.</summary>
internal sealed class Applied(Row values, ControlSites sites)
{
    public Row Values => values;

    public ControlSites Sites => sites;

    /// <summary>Whether some u on the road is negative.</summary>
    public bool Reverses { get; set; }

    /// <summary>u just inside an end of the section.</summary>
    public double At(End end) => values[end == End.Upstream ? 0 : values.Length - 1];

    /// <summary>u on the upstream side of the faces from this one on. The downstream side has the face's own index.</summary>
    public Strip Before(int face) => values.From(sites == ControlSites.Faces ? face : face - 1);
}
