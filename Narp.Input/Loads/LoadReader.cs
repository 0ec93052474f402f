using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Chooses the form in which a study has its load: tables, LEEI, or an EEI file for each area.</summary>
internal static class LoadReader
{
    /// <summary>Null if the load could not be read, which has then been reported.</summary>
    public static LoadSet? Read(StudyTables tables, LoadRequest request)
    {
        var findings = tables.Findings;
        var finder = new SeriesFinder(LoadTable.Name, tables, request.Sources, request.Areas);
        var eei = tables.Folder is null ? null : new EeiReader(tables.Folder, findings);
        string? leei = eei?.FindLeei();
        if (leei is not null && tables.Folder!.Find(LoadTable.Name + TableFiles.CsvExtension) is { } table)
        {
            throw Findings.Refusal(
                new Place(table),
                $"the folder has {EeiReader.Leei} too, and either could be the load. Remove one of them."
            );
        }

        bool isCsv = finder.HasMain && !Workbook.IsNamedAsOne(finder.Origin!.Value.File);
        bool hasEei = leei is not null || (!isCsv && eei is not null && eei.HasFileOfAny(request.Areas));
        if (hasEei && request.Sources.Length == 0)
        {
            if (finder.Origin is { } ignored)
            {
                findings.WarnSeriously(
                    ignored,
                    $"it is ignored, since the load is read from the EEI files. Remove one or the other."
                );
            }

            return eei!.Read(request.Areas);
        }

        if (finder.Origin is null && request.Sources.Length == 0)
        {
            throw eei is null || request.AreAreasImplied
                ? tables.Missing(LoadTable.Name)
                : eei.Missing(request.Areas[0]);
        }

        return new LoadTable(finder, request, findings).Read();
    }
}
