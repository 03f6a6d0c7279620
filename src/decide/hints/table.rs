//! What the words of names say, in the languages that feeds are commonly written in.
//!
//! Words are in small letters. Two that stand side by side in a name are also tried as one, so
//! `postcode` covers `post_code`. A word that starts with `*` may also end a compound.

use super::Hint::{self, *};

pub const WORDS: &[(Hint, &str)] = &[
    (
        Code,
        "code *kod kód kods koodi codigo código codice cod код *コード *代码 *编码 *编号 *番号 *번호
        zip zipcode postcode postal postalcode plz *postleitzahl cep psc psč postnr postinumero
        irsz индекс 邮编
        account accountnumber accountno acct iban bban *konto compte cuenta routingnumber
        gtin ean upc isbn issn barcode штрихкод sku mpn pzn asin imei vin
        partnumber partno partnum itemnumber itemno articlenumber articleno productnumber productno
        artnr artikelnr артикул serialnumber serialno serial ordernumber orderno invoicenumber invoiceno
        customernumber customerno cardnumber trackingnumber housenumber streetnumber *nummer
        ssn taxid vatid vatnumber taxnumber siret siren nif cif cnpj cpf nip regon pesel ico
        partitaiva инн кпп огрн
        identification identificacion identificación identificacao identificação *kennung clave folio
        numeroserie numserie numeroseriale matricola matricula matrícula matricule
        licenseplate licenceplate numberplate *kennzeichen kenteken immatriculation placa placas targa",
    ),
    (
        Phone,
        "*phone phonenumber phoneno tel telno telnr fax faxnumber telefax mobilenumber msisdn
        *telefon telefonnummer telefono teléfono telefone téléphone telefoon telefoonnummer
        puhelin телефон *电话 *電話 電話番号 전화번호",
    ),
    (
        Identifier,
        "id identifier uid guid uuid key token nonce ref reference identifiant identificador ид",
    ),
    (
        Version,
        "version ver versión versao versão versione versie wersja verze versio версия *版本
        バージョン versionnumber versionid",
    ),
    (
        Elapsed,
        "duration elapsed elapsedtime runtime uptime playtime totaltime length *dauer laufzeit
        duree durée duracion duración duracao duração durata duur varighet kesto trvani
        длительность продолжительность *时长",
    ),
    (
        Moment,
        "date time datetime dt day birthday dob *datum *zeit *uhrzeit fecha hora heure dato tijd
        tarih дата время *日期 *时间 *日付",
    ),
    (
        Size,
        "size filesize bytes octets contentlength timestamp epoch millis milliseconds nanos views
        viewcount downloads *größe *groesse taille tamano tamaño tamanho grootte rozmiar velikost
        storlek размер *大小",
    ),
    (
        Fraction,
        "price amount amt cost fee balance salary discount subtotal tax vat rate ratio percent
        percentage pct average avg weight latitude longitude lat lon lng temperature
        *preis *betrag *kosten *gewicht rabatt prix montant poids taux precio importe monto peso
        preco preço prezzo importo *prijs *bedrag *pris belopp *hinta cena kwota waga fiyat tutar
        цена стоимость сумма вес ціна *价格 *金额 *価格 *金額 *가격",
    ),
    (
        Extent,
        "x y z depth offset margin distance radius scale angle heading tilt rotation fov spread
        altitude elevation speed volume area opacity tempo measure entfernung winkel vitesse
        distancia velocidad distanza расстояние скорость",
    ),
    (
        Flag,
        "flag enabled disabled active visible hidden deleted available aktiv actif activo attivo",
    ),
    (
        Country,
        "country nationality citizenship ctry land pays pais país paese nazione kraj zeme ulke
        страна *国家",
    ),
    (
        Currency,
        "currency ccy *währung *waehrung devise moneda moeda divisa valuta waluta валюта *货币
        *币种 *通貨",
    ),
    (
        Language,
        "language lang hreflang locale *sprache langue idioma lingua taal jezyk język jazyk språk
        язык *语言 *言語",
    ),
    (
        ProperName,
        "city town village municipality county province region district street airport timezone
        brand manufacturer vendor supplier publisher company organization organisation author
        artist creator owner user username firstname lastname surname givenname familyname
        *stadt ort wohnort gemeinde bundesland *marke *hersteller autor vorname nachname ville
        commune marque fabricant auteur ciudad municipio provincia marca fabricante cidade citta
        città comune produttore stad plaats woonplaats gemeente merk kommun miasto marka producent
        mesto obec znacka vyrobce sehir город регион бренд производитель автор місто
        *城市 *品牌",
    ),
    (
        Prose,
        "name title subtitle description desc comment note notes remark remarks summary caption
        label subject message address addressline titel *beschreibung *bezeichnung *bemerkung
        adresse nom titre nombre titulo título descripcion descripción nome descricao descrizione
        naam omschrijving namn nazwa opis nazev popis название наименование описание адрес
        *名称 *标题",
    ),
];

/// A name that starts with one of these asks a question: `isActive`.
pub const QUESTIONS: &str = "is has can allow allows should ist hat";

/// These say nothing, and keep the words before them from speaking: `priceType` is no price.
pub const SILENT: &str = "type kind class status mode format unit units count index level scheme
    method source list";

/// A name that is just one of these takes its meaning from the element round it.
pub const STAND_INS: &str = "value val v content text wert valor valeur valore значение";

/// These make a name that of a list: `TagList`, `ArrayOfLine`.
pub const LISTS: &str = "list array collection set liste lista listado elenco lijst seznam список";

/// These do so at the end of a compound too.
pub const LIST_ENDINGS: &str = "liste lijst 列表 一覧 リスト 목록";

/// An only child of one of these names is the item of a list.
pub const ITEMS: &str = "item entry row record li member element";

/// So is the only child of an element whose name ends in one of these.
pub const ITEM_LISTS: &str = "items entries rows records members elements results";

/// How an English singular and its plural can end, where the plural ends in `s`.
pub const REGULAR_PLURALS: &str = "/s s/ses x/xes z/zes z/zzes ch/ches sh/shes o/oes y/ies f/ves
    fe/ves is/es ex/ices ix/ices";

/// The same for other plurals. Their ends are long enough to tell them without the singular.
pub const IRREGULAR_PLURALS: &str = "man/men child/children person/people mouse/mice foot/feet
    tooth/teeth goose/geese ox/oxen eau/eaux cherub/cherubim datum/data stratum/strata
    erratum/errata addendum/addenda curriculum/curricula spectrum/spectra bacterium/bacteria
    criterion/criteria phenomenon/phenomena automaton/automata taxon/taxa schema/schemata
    genus/genera corpus/corpora radius/radii locus/loci focus/foci nucleus/nuclei stimulus/stimuli
    terminus/termini alumnus/alumni fungus/fungi formula/formulae antenna/antennae
    vertebra/vertebrae cactus/cacti syllabus/syllabi symposium/symposia lemma/lemmata";

/// Beside those that end in `ss`, `us` or `sis`.
pub const SINGULARS_WITH_S: &str =
    "series species news alias bias atlas canvas gas lens gps sms dns
    os premises headquarters analytics physics axis iris tennis debris this is has was";

/// Most words that end so are singulars.
pub const PLURALS_WITH_US: &str =
    "menus submenus bureaus plateaus skus cpus gpus vcpus pdus ecus gurus";

/// What other languages than English add for a plural, perhaps in place of a last vowel.
pub const PLURAL_ENDINGS: &str = "s es x n en e er ar or i y t lar ler ы и я";

/// An element with one of these in its name is there for children from other namespaces.
pub const EXTENSIONS: &str = "extension extensions ext extended erweiterung erweiterungen";
