using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary><see cref="IController"/> on the solver's own rows, one for each section, for the length of one run.</summary>
internal interface IRegulator
{
    ControlSites Sites { get; }

    double LongestStep { get; }

    /// <summary>The share of the arrivals that may enter, as last asked for. Null where the inlet has no meter.</summary>
    double? InletMeter => null;

    /// <summary>Sets u, and returns its range as <see cref="Row.Range"/> would.</summary>
    (double Least, double Greatest) Ask(double time, Traffic[] traffic, Row[] control);
}
