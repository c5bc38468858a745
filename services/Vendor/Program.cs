return await SupplyChainAgents.Hosting.Deployment.ServiceHost.RunAgent(SupplyChainAgents.Vendor.VendorService.Definition);
