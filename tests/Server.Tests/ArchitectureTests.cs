using ArchUnitNET.Loader;
using Mono.Cecil;

namespace AoBci.Server.Tests;

public class ArchitectureTests
{
    private static readonly string[] Rooms = ["AoBci.Core", "AoBci.Reports", "aobci", "AoBci.Web", "aobci-server"];

    [Theory]
    [InlineData("Core", "AoBci.Core")]
    [InlineData("Reports", "AoBci.Reports", "AoBci.Core")]
    [InlineData("Agent", "aobci", "AoBci.Core", "AoBci.Reports")]
    [InlineData("Web", "AoBci.Web", "AoBci.Core", "AoBci.Reports")]
    [InlineData("Server", "aobci-server", "AoBci.Core", "AoBci.Reports", "AoBci.Web")]
    public void ProjectsAndTheirFoldersDependInOneDirectionOnly(string project, string assembly, params string[] mayUse)
    {
        Assert.Equal(mayUse, ReferencesOf(project, assembly).Intersect(Rooms).Order(StringComparer.Ordinal));

        var types = new ArchLoader().LoadFilteredDirectory(RunningProgram.FolderOf(project), $"{assembly}.dll").Build().Types;
        string FolderOf(ArchUnitNET.Domain.IType type) => type.Namespace?.FullName.Split('.') is ["AoBci", var owner, var folder, ..] && owner == project ? folder : null;
        // The loader takes every type parameter called T for the same one.
        var arrows = (from type in types from dependency in type.Dependencies where !dependency.Target.IsGenericParameter select (From: FolderOf(type), To: FolderOf(dependency.Target)))
            .Where(arrow => arrow.From is not null && arrow.To is not null && arrow.From != arrow.To).ToHashSet();
        Assert.NotEmpty(arrows);

        // Peeling off the arrows into folders that depend on nothing leaves only those that lead to a cycle.
        while (arrows.Where(arrow => arrows.All(other => other.From != arrow.To)).ToList() is [_, ..] peeled)
        {
            arrows.ExceptWith(peeled);
        }

        Assert.True(arrows.Count == 0, string.Join(", ", arrows));
    }

    [Theory]
    [InlineData("Core", "AoBci.Core", "AspNetCore|EntityFramework|SDL|Skia")]
    [InlineData("Web", "AoBci.Web", "EntityFramework|Identity")]
    public void InnerRoomsKnowNothingOfTheOuterOnesLibraries(string project, string assembly, string libraries) =>
        Assert.All(ReferencesOf(project, assembly), reference => Assert.DoesNotMatch(libraries, reference));

    private static List<string> ReferencesOf(string project, string assembly)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(RunningProgram.FolderOf(project), $"{assembly}.dll"));
        return [.. module.AssemblyReferences.Select(reference => reference.Name)];
    }
}
