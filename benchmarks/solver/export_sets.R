# Usage: Rscript export_sets.R FOLDER
# Writes real count data and survival data with tied times, from R's MASS and survival packages.
folder <- commandArgs(trailingOnly = TRUE)[1]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)

export <- function(name, data, outcome, terms) {
  data <- na.omit(data[unique(c(all.vars(outcome), all.vars(terms)))])
  table <- cbind(eval(outcome, data), model.matrix(terms, data)[, -1])
  write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE)
}

export("quine_count", MASS::quine, quote(cbind(y = Days)), ~ Eth * Sex * Age * Lrn)
export("epil_count", MASS::epil, quote(cbind(y = y)), ~ (trt + lbase + lage + factor(period))^3)
export("insurance_count", MASS::Insurance, quote(cbind(y = Claims, offset = log(Holders))),
       ~ (District + Group + Age)^2)
export("solder_count", survival::solder, quote(cbind(y = skips)),
       ~ (Opening + Solder + Mask + PadType + Panel)^2)
export("veteran_surv", survival::veteran, quote(cbind(y = time, event = status)),
       ~ (trt + celltype + karno + diagtime + age + prior)^2)
export("mgus2_surv", survival::mgus2, quote(cbind(y = futime, event = death)),
       ~ (age + sex + dxyr + hgb + creat + mspike)^2)
export("rotterdam_surv", survival::rotterdam, quote(cbind(y = ceiling(dtime / 30), event = death)),
       ~ (age + meno + size + grade + nodes + pgr + er + hormon + chemo)^2)
