namespace VslVerified.Testing;

/// <summary>Shrinking. Each step moves one choice to its plainest value, so it always ends.</summary>
internal static class Simpler
{
    public static IEnumerable<Recipe> Than(Recipe recipe) => Candidates(recipe).Where(candidate => candidate != recipe);

    private static IEnumerable<PiecewiseRecipe> Candidates(PiecewiseRecipe extras)
    {
        for (int i = 0; i < extras.Sections.Length; i++)
            yield return extras with { Sections = extras.Sections.RemoveAt(i) };
        yield return extras with { InletGap = 0 };
        yield return extras with { SetPointOnCorner = false };
        yield return extras with { Profile = ProfileKind.Smooth };
        yield return extras with { Diagram = DiagramKind.Greenshields };
        if (extras.Diagram > DiagramKind.Triangular)
            yield return extras with { Diagram = DiagramKind.Triangular };
        foreach ((int i, SectionRecipe section) in extras.Sections.Index())
        {
            SectionRecipe[] simpler = [section with { SetPoint = null }, section with { Speed = 1 }, section with { Lanes = 1 }];
            foreach (SectionRecipe other in simpler.Where(other => other != section))
                yield return extras with { Sections = extras.Sections.SetItem(i, other) };
        }
    }

    private static IEnumerable<Recipe> Candidates(Recipe recipe)
    {
        var plain = new Recipe();
        foreach (PiecewiseRecipe extras in recipe.Piecewise is null ? [] : Candidates(recipe.Piecewise))
            yield return recipe with { Piecewise = extras };
        yield return recipe with { Special = Special.None };
        yield return recipe with { TablePieces = 0 };
        for (int i = 0; i < recipe.Features.Length; i++)
            yield return recipe with { Features = recipe.Features.RemoveAt(i) };
        yield return recipe with { Family = FluxFamily.Underwood };
        yield return recipe with { MaxDensity = 1, FreeSpeed = 1 };
        yield return recipe with { Length = 1 };
        if (recipe.TablePieces > 2)
            yield return recipe with { TablePieces = recipe.TablePieces > 5 ? 5 : 2 };
        foreach ((int i, Feature feature) in recipe.Features.Index())
        {
            Feature[] simpler = [feature with { Shape = Shape.Ramp },
                new(feature.Shape, Math.Sign(feature.Weight), 0.5m, 0.5m), feature with { Weight = 1 }];
            foreach (Feature other in simpler.Where(other => other != feature))
                yield return recipe with { Features = recipe.Features.SetItem(i, other) };
        }

        yield return recipe with { FluxShare = plain.FluxShare };
        yield return recipe with { SetPointShare = plain.SetPointShare };
        yield return recipe with { GainShare = plain.GainShare };
        yield return recipe with { GammaShare = plain.GammaShare };
        yield return recipe with { RiseShare = plain.RiseShare };
        yield return recipe with { EdgeShare = plain.EdgeShare };
    }
}
