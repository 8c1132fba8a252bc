using System.CommandLine;

return await new RootCommand("Ride pooling on Microsoft Orleans.").Parse(args).InvokeAsync();
