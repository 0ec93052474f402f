using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Pras;

/// <summary>Reads a PRAS system, format 0.5 to 0.8, as a study with PRAS's conventions and defaults.</summary>
internal static class PrasReader
{
    public static Study Read(string path, StudySource origin, Func<ResourceKind, PrasMapping> mappingOf)
    {
        using var hdf5 = new Hdf5File(path);
        var source = new PrasSource(new PrasFile(hdf5, path));
        var study = new Study(source.Timeline, ReadAreas(source), [])
        {
            Title = [Path.GetFileName(path)],
            Settings = SettingsOfPras(source.Units),
        };

        RequireGeneration(source.File);
        study = PrasNetwork.Read(source, study);
        foreach (var kind in Enum.GetValues<ResourceKind>())
        {
            study = ResourceList.Of(kind).Set(study, mappingOf(kind).Read(source));
        }

        origin.Findings.Notes.Add("Read a PRAS system.");
        origin.Unread =
        [
            .. hdf5.AttributeNames.Except(PrasFormat.Attributes).Select(name => $"the attribute '{name}'"),
        ];
        return study;
    }

    private static Settings SettingsOfPras(PrasUnits units) =>
        new()
        {
            Years = PrasFormat.DefaultSamples,
            MaxYears = PrasFormat.DefaultSamples,
            Network = NetworkModel.Transport,
            PrasUnits = units,
        };

    private static ImmutableArray<Area> ReadAreas(PrasSource source)
    {
        string[][] regions = source.File.Core(PrasFormat.Regions, SizeLimits.Areas, "name");
        string dataset = $"{PrasFormat.Regions}/{PrasFormat.Load}";
        var loadsMw = source.Columns(dataset, regions.Length, AllowedValues.Amount, source.Units.PowerMw);
        return [.. regions.Zip(loadsMw, (region, loadMw) => new Area(region[0], loadMw))];
    }

    private static void RequireGeneration(PrasFile file)
    {
        if (!file.Has(PrasFormat.Generators) && !file.Has(PrasFormat.GeneratorStorages))
        {
            throw file.Refusal(
                PrasFormat.Generators,
                $"the group is missing. A PRAS system needs generators or generatorstorages."
            );
        }
    }
}
