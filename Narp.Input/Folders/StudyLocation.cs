using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Works out where the tables of a study are: in a folder, in a workbook, or in both.</summary>
internal static class StudyLocation
{
    private static readonly string[] UnitNames = [UnitFormat.Card.Name, UnitFormat.Card.PlainName!];

    /// <summary>A sheet with one of these names marks a workbook as a study, and not as downloaded data.</summary>
    private static readonly string[] MainNames = [.. UnitNames, "areas", "ties", "settings", LoadTable.Name];

    public static bool HoldsStudy(StudyFolder folder) =>
        HasCsvCards(folder)
        || folder.Find(DeckReader.BaseNames) is not null
        || HasOtherTables(folder)
        || StudyWorkbooks(folder).Length > 0;

    public static bool HasCsvCards(StudyFolder folder)
    {
        var names = DeckReader.Cards.Select(card => card.FileName).Append(TitleFile.Name);
        return names.Any(name => folder.Find(name) is not null);
    }

    public static StudyTables OfWorkbook(string path, Findings findings) => new(null, path, findings);

    public static StudyTables OfFolder(StudyFolder folder, Findings findings)
    {
        string[] workbooks = StudyWorkbooks(folder);
        if (HasCsvCards(folder) || folder.Find(DeckReader.BaseNames) is not null)
        {
            // Such a folder often keeps the workbook from which its cards were saved.
            foreach (string workbook in workbooks)
            {
                findings.Warn(
                    new Place(workbook),
                    $"it is ignored, since the folder's cards are read in its place. To run it, give its own path."
                );
            }

            return new StudyTables(folder, null, findings);
        }

        if (workbooks.Length > 1)
        {
            throw Findings.Refusal(
                new Place(workbooks[0]),
                $"{Path.GetFileName(workbooks[1])} beside it could be the study as well. Give the path of one of them."
            );
        }

        if (workbooks.Length == 0 && !HasOtherTables(folder))
        {
            throw NoStudy(folder);
        }

        return new StudyTables(folder, workbooks.FirstOrDefault(), findings);
    }

    public static bool IsTableName(string name) =>
        StudyCards.TableNames.Any(table => Names.Key(table) == Names.Key(name));

    /// <summary>A scenario may have any of the tables, or none.</summary>
    public static StudyTables OfScenario(StudyFolder folder, Findings findings)
    {
        static bool HoldsSheets(string path)
        {
            string stem = Path.GetFileNameWithoutExtension(path);
            return Workbook.SheetNames(path).Any(sheet => IsTableName(sheet) && Names.Key(sheet) != Names.Key(stem));
        }

        return new StudyTables(folder, folder.Files(Workbook.IsNamedAsOne).FirstOrDefault(HoldsSheets), findings);
    }

    private static StudyException NoStudy(StudyFolder folder) =>
        new(
            "this folder holds no study: it has no units.csv, no workbook with a sheet named units, no CSV cards "
                + "(ZZMC.csv and so on) and no deck INPUTB. `narp init` makes an example.",
            folder.Location
        );

    private static bool HasOtherTables(StudyFolder folder)
    {
        var names = DeckReader.Cards.SelectMany(card => new[] { card.Name, card.PlainName! });
        return names.Any(name =>
            (folder.Find(name + TableFiles.CsvExtension) ?? folder.Find(name + Workbook.Extension)) is not null
        );
    }

    private static string[] StudyWorkbooks(StudyFolder folder) =>
        [.. folder.Files(Workbook.IsNamedAsOne).Where(HoldsTables)];

    private static bool HoldsTables(string workbook)
    {
        string[] sheets;
        try
        {
            sheets = Workbook.SheetNames(workbook);
        }
        catch (StudyException)
        {
            // If the study needs this workbook, the error is reported when it is read.
            return false;
        }

        string[] known = [.. MainNames.Where(name => sheets.Any(sheet => Names.Key(sheet) == Names.Key(name)))];
        string stem = Path.GetFileNameWithoutExtension(workbook);
        bool isOneTable = StudyCards.TableNames.Any(name => Names.AreSame(name, stem));
        return isOneTable ? known.Length > 1 && known.Intersect(UnitNames).Any() : known.Length > 0;
    }
}
