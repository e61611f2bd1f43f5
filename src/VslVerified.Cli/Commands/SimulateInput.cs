using VslVerified.FiniteVolume;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

/// <summary>What a simulation takes from a scenario file. A run without control takes only the road.</summary>
internal sealed record SimulateInput(
    Simulation Simulation, Rational? Horizon, string? Name, IReadOnlyDictionary<string, string> Units)
{
    public static SimulateInput Read(string source, SimulationSettings settings, Terminal terminal) =>
        Inputs.Road(source, terminal, file =>
        {
            if (file.Horizon is { } horizon)
                NumberChecks.RequirePositive("horizon", horizon);
            Simulation simulation = settings.Controller is null ? UnderLaw(file, settings) : WithoutControl(file, settings);
            return new SimulateInput(simulation, file.Horizon, file.Name, file.Units);
        });

    private static Simulation UnderLaw(RoadFile file, SimulationSettings settings)
    {
        if (settings.UsesCellLaw && file.Law is FixedInletLaw)
            throw new ScenarioException("controller", $"--cell-law needs the free-inlet law and its gain k; give that law");
        if (file.Law is not null)
            return new Simulation(ClosedLoop(file), settings);
        if (settings.SignController is not null)
        {
            return Simulation.CanQueue(file.Road)
                ? new Simulation(file.Road, settings)
                : throw new ScenarioException("rho_star", $"signs need the density of the arrivals; add it");
        }

        string gains = file.LawName == "fixed-inlet" ? "sigma and gamma" : "k";
        string finding = file.LawName is null ? "the key is missing; add it" : $"a gain is missing; give {gains}";
        throw new ScenarioException("controller", $"{finding}, or simulate with --no-control");
    }

    private static Simulation WithoutControl(RoadFile file, SimulationSettings settings)
    {
        if (settings.Ends == RoadEnds.Queued && !Simulation.CanQueue(file.Road))
            throw new ScenarioException("rho_star", $"--ends queued needs it for the arrivals; add it, or use --ends held");

        // Extrapolated ends keep the fixed inlet of (14), so these alone ask for the law.
        bool keepsFixedInlet = settings.Ends == RoadEnds.Extrapolated && file.Law is FixedInletLaw;
        return keepsFixedInlet ? WithFixedInlet(file, settings) : new Simulation(file.Road, settings);
    }

    /// <summary>Where the law has no meaning on the road, there is no fixed inlet to keep.</summary>
    private static Simulation WithFixedInlet(RoadFile file, SimulationSettings settings)
    {
        try
        {
            return new Simulation(ClosedLoop(file), settings);
        }
        catch (ScenarioException)
        {
            return new Simulation(file.Road, settings);
        }
    }

    /// <summary>A run never reads the scenario's horizon, so any will do where the file has none.</summary>
    private static Scenario ClosedLoop(RoadFile file) => file.ToScenarioFile(horizon: file.Horizon ?? 1).Scenario;
}
