using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using AoBci.Server.Access;
using AoBci.Server.Accounts;
using AoBci.Server.Admissions;
using AoBci.Server.Analyses;
using AoBci.Server.Api;
using AoBci.Server.Audit;
using AoBci.Server.Clinical;
using AoBci.Server.Data;
using AoBci.Server.Demo;
using AoBci.Server.Export;
using AoBci.Server.Import;
using AoBci.Server.Participants;
using AoBci.Server.Protocols;
using AoBci.Server.Questionnaires;
using AoBci.Server.Sessions;
using AoBci.Server.Stations;
using AoBci.Server.Stimuli;
using AoBci.Server.Studies;
using AoBci.Server.Supervision;
using AoBci.Server.Visits;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Deviations;
using AoBci.Web.Layout;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Questionnaires;
using AoBci.Web.Recordings;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using AoBci.Web.Studies;
using AoBci.Web.Supervision;
using AoBci.Web.Visits;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using MudBlazor.Services;
using Serilog;
using Serilog.Events;

namespace AoBci.Server.Hosting;

internal static class ServerApp
{
    /// <summary>The whole server, with its database brought up to date, ready to start.</summary>
    public static async Task<WebApplication> CreateAsync(ServerOptions options, Action<IServiceCollection>? replaceServices = null)
    {
        // Assets are found from the program's folder, wherever it is started from.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = typeof(ServerApp).Assembly.GetName().Name });
        builder.WebHost.UseStaticWebAssets().UseUrls([.. options.Urls]);
        builder.Services.AddWindowsService();
        builder.AddHardening(options);
        builder.AddMonitoring();
        AddServices(builder.Services, options, new DataFolder(options.DataFolder, options.Demo));
        replaceServices?.Invoke(builder.Services);

        var app = builder.Build();
        await PrepareDataAsync(app.Services, options);
        MapRoutes(app, options);
        return app;
    }

    private static void AddServices(IServiceCollection services, ServerOptions options, DataFolder folder)
    {
        services.AddSingleton(options).AddSingleton(_ => folder).AddSingleton(TimeProvider.System);
        services.AddSerilog(log => Configure(log, folder), preserveStaticLogger: true);
        services.AddPooledDbContextFactory<Database>(database => database
            .UseSqlite(new SqliteConnectionStringBuilder { DataSource = folder.Database }.ConnectionString)
            .AddInterceptors(new AuditInterceptor()));
        services.AddScoped(provider => provider.GetRequiredService<IDbContextFactory<Database>>().CreateDbContext());
        services.AddAccounts(folder, options.Demo);
        services.AddStations();
        services.AddStimuli();
        services.AddScoped<IStudies, StudyService>().AddScoped<IVisits, VisitService>().AddScoped<IAuditTrail, AuditService>();
        services.AddScoped<IParticipants, ParticipantService>().AddScoped<IEnrolment, EnrolmentService>().AddScoped<IParticipantImport, ImportService>();
        services.AddSingleton<ProtocolService>().AddScoped<IProtocols, GuardedProtocols>();
        services.AddSingleton<SessionArchive>().AddSingleton<Admission>().AddScoped<SessionStarter>().AddScoped<ISetup, SetupService>();
        services.AddSingleton<StartLocks>().AddScoped<SessionContinuer>().AddScoped<IDeviations, DeviationService>();
        services.AddSingleton<HoldMonitor>().AddHostedService(provider => provider.GetRequiredService<HoldMonitor>());
        services.AddScoped<ISessionHolds, SessionHoldService>();
        services.AddScoped<SessionService>().AddScoped<ISessions>(provider => provider.GetRequiredService<SessionService>());
        services.AddScoped<IQuestionnaires, QuestionnaireService>().AddScoped<IClinicalRecords, ClinicalService>().AddScoped<ISupervision, SupervisionService>();
        services.AddScoped<IRecordingImport, RecordingImportService>().AddScoped<ExportService>();
        services.AddApiDescription();
        services.AddAnalyses();
        services.AddSingleton<DemoAccount>().AddSingleton<DemoStation>().AddSingleton<DemoStudy>().AddSingleton<DemoRecordings>().AddHostedService<Greeting>();
        services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase)));

        services.AddMudServices().AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub =>
        {
            // The names of a few hundred chosen pictures come in one message, and the usual 32 KB would cut the page off.
            hub.MaximumReceiveMessageSize = 2 << 20;

            // So that a page notices a dead link within seconds. See connection.js.
            hub.KeepAliveInterval = TimeSpan.FromSeconds(3);
        });
    }

    // Addresses and SQL are left out of the log, for they can hold a participant's code.
    private static void Configure(LoggerConfiguration log, DataFolder folder) => log
        .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
        .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
        .MinimumLevel.Override("Microsoft.EntityFrameworkCore", LogEventLevel.Fatal)
        .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
        .WriteTo.Console(LogEventLevel.Warning, formatProvider: CultureInfo.InvariantCulture)
        .WriteTo.File(Path.Combine(folder.Logs, "server-.log"), rollingInterval: RollingInterval.Day, formatProvider: CultureInfo.InvariantCulture);

    private static async Task PrepareDataAsync(IServiceProvider services, ServerOptions options)
    {
        // Resolving the folder makes the container release it at the end.
        var folder = services.GetRequiredService<DataFolder>();
        await using var database = await services.GetRequiredService<IDbContextFactory<Database>>().CreateDbContextAsync();
        await database.UpgradeAsync(folder.Backups);
        await services.GetRequiredService<ProtocolService>().StorePresetsAsync();
        if (options.Demo)
        {
            await services.GetRequiredService<DemoAccount>().ResetAsync();
        }
    }

    private static void MapRoutes(WebApplication app, ServerOptions options)
    {
        app.UseHardening(options);
        app.UseWhen(
            visit => HttpMethods.IsGet(visit.Request.Method) && visit.Request.Headers.Accept.ToString().Contains("text/html") && !visit.Request.Path.StartsWithSegments("/api"),
            pages => pages.UseStatusCodePagesWithRedirects("~/not-found"));
        app.UseAuthentication().UseAuthorization().UseRateLimiter().UseAntiforgery();
        app.Use(app.Services.GetRequiredService<OpenConnections>().TrackAsync);
        app.MapStaticAssets().AllowAnonymous();
        app.MapHealthChecks("/health").AllowAnonymous();
        app.MapSignOut();
        app.MapStations();
        app.MapStimuli();
        app.MapApi();
        app.MapAnalyses();
        app.MapExports();

        // Compressing each viewer's stream would cost more than the rest of its page, and can leak secrets. Framing is refused for the whole server.
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(circuits => (circuits.DisableWebSocketCompression, circuits.ContentSecurityFrameAncestorsPolicy) = (true, null))
            .AddAdditionalAssemblies(typeof(Shell).Assembly);
    }
}
